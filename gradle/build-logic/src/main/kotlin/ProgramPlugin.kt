import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.Sync
import org.jetbrains.kotlin.gradle.targets.js.dsl.KotlinJsTargetDsl

/** A program on all three runtimes. It may use the modules' internal API, and knows the project's version. */
class ProgramPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply(MultiplatformPlugin::class.java)
        val entryPackage = "dev.turbostream.${project.name}"
        with(project.kotlin) {
            compilerOptions.optIn.add(INTERNAL_API)
            (targets.getByName("js") as KotlinJsTargetDsl).binaries.executable()
            linuxX64().binaries.executable { entryPoint = "$entryPackage.main" }
            sourceSets.getByName("commonMain").kotlin.srcDir(project.versionSource(entryPackage))
        }
        project.registerJvmLib()
    }

    private fun Project.versionSource(packageName: String) = tasks.register("versionSource") { task ->
        val folder = layout.buildDirectory.dir("generated/version")
        val source = "package $packageName\n\ninternal const val VERSION: String = \"$version\"\n"
        task.inputs.property("source", source)
        task.outputs.dir(folder)
        task.doLast { folder.get().file("Version.kt").asFile.writeText(source) }
    }
}

/** Gathers the module's JVM classpath in `build/jvm`, so that `java -cp` can run it without Gradle. */
internal fun Project.registerJvmLib() {
    tasks.register("jvmLib", Sync::class.java) {
        it.from(tasks.named("jvmJar"), configurations.named("jvmRuntimeClasspath"))
        it.into(layout.buildDirectory.dir("jvm"))
    }
}
