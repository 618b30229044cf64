import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.attributes.java.TargetJvmVersion
import org.gradle.api.publish.maven.MavenPublication
import org.gradle.api.tasks.bundling.Jar
import org.jetbrains.kotlin.gradle.dsl.KotlinVersion
import org.jetbrains.kotlin.gradle.dsl.abi.ExperimentalAbiValidation

/** A published library for every target. */
class LibraryPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply(EveryTargetPlugin::class.java)
        project.pluginManager.apply(JvmLibraryPlugin::class.java)
        // These compilers work only with their own standard library.
        for (target in listOf("js", "wasmJs")) project.dependencies.add("${target}MainImplementation", project.library("kotlin-stdlib"))
    }
}

/** A published library: a guarded public surface, and artifacts that older hosts can use. */
class JvmLibraryPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply(JvmPlugin::class.java)
        project.guardPublicApi()
        project.supportOldestHosts()
        project.registerAndroidCheck()
        project.publish()
    }

    private fun Project.supportOldestHosts() {
        val oldest = catalog.findVersion("kotlin-oldest").get().requiredVersion
        val language = KotlinVersion.fromVersion(oldest.substringBeforeLast('.'))
        kotlin.compilerOptions.languageVersion.set(language)
        kotlin.compilerOptions.apiVersion.set(language)
        kotlin.coreLibrariesVersion = oldest
        kotlin.jvm().compilerOptions.freeCompilerArgs.add("-Xjdk-release=8")
        kotlin.jvm().attributes.attribute(TargetJvmVersion.TARGET_JVM_VERSION_ATTRIBUTE, 8)
    }

    private fun Project.publish() {
        val publishing = publishToBuildFolder()
        // An app's packaging would trip over two libraries that both call their module "core".
        kotlin.jvm().compilations.getByName("main").compileTaskProvider.configure { it.compilerOptions.moduleName.set(artifact) }
        tasks.named("jvmJar", Jar::class.java) { jar ->
            jar.archiveBaseName.set(artifact)
            jar.metaInf { it.from(rootProject.file("LICENSE")) }
        }

        // The modules share internal names, so an app must get all of them at one version.
        dependencies.add("commonMainApi", dependencies.platform(project(":bom")))

        val documentation = registerDocumentationJar()
        publishing.publications.withType(MavenPublication::class.java).all {
            it.artifact(documentation)
            if (it.name == "kotlinMultiplatform") describe(it, artifact)
        }
        kotlin.targets.matching { it.name != "metadata" }.all { target ->
            val suffix = if (target.name == "wasmJs") "wasm-js" else target.name.lowercase()
            target.mavenPublication { describe(this, "$artifact-$suffix") }
        }
    }
}

/** `checkKotlinAbi` compares the public names with the dumps in `api`. */
@OptIn(ExperimentalAbiValidation::class)
internal fun Project.guardPublicApi() {
    kotlin.compilerOptions.optIn.add(INTERNAL_API)
    kotlin.abiValidation { it.filters.exclude.annotatedWith.add(INTERNAL_API) }
}
