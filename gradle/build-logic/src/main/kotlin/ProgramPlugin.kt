import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.kotlin.dsl.apply

/** A program on all three runtimes. It may use the modules' internal API, and knows the project's version. */
class ProgramPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.apply<MultiplatformPlugin>()
        val entryPackage = "dev.turbostream.${project.name}"
        with(project.kotlin) {
            compilerOptions.optIn.add(INTERNAL_API)
            js().binaries.executable()
            linuxX64().binaries.executable { entryPoint = "$entryPackage.main" }
            sourceSets.getByName("commonMain").kotlin.srcDir(project.versionSource(entryPackage))
        }
    }

    private fun Project.versionSource(packageName: String) = tasks.register("versionSource") {
        val folder = layout.buildDirectory.dir("generated/version")
        val source = "package $packageName\n\ninternal const val VERSION: String = \"$version\"\n"
        inputs.property("source", source)
        outputs.dir(folder)
        doLast { folder.get().file("Version.kt").asFile.writeText(source) }
    }
}
