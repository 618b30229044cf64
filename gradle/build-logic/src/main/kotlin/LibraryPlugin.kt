import com.vanniktech.maven.publish.KotlinMultiplatform
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.attributes.java.TargetJvmVersion
import org.gradle.api.tasks.bundling.Jar
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.named
import org.gradle.kotlin.dsl.register
import org.jetbrains.kotlin.gradle.dsl.KotlinVersion
import org.jetbrains.kotlin.gradle.dsl.abi.ExperimentalAbiValidation

/** A published library for every target. */
class LibraryPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.apply<EveryTargetPlugin>()
        project.apply<JvmLibraryPlugin>()
        // These compilers work only with their own standard library.
        for (target in listOf("js", "wasmJs")) project.dependencies.add("${target}MainImplementation", project.library("kotlin-stdlib"))
    }
}

/** A published library: a guarded public surface, and artifacts that older hosts can use. */
class JvmLibraryPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.apply<JvmPlugin>()
        project.guardPublicApi()
        project.supportOldestHosts()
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
        tasks.register<AndroidCheck>("checkAndroidApi") {
            group = "verification"
            jar.from(tasks.named("jvmJar"))
            libraries.from(configurations.named("jvmCompileClasspath"))
            signature.from(tool(library("android-api-21") + "@signature"))
        }
    }

    private fun Project.publish() {
        // An app's packaging would trip over two libraries that both call their module "core".
        kotlin.jvm().compilations.getByName("main").compileTaskProvider.configure { compilerOptions.moduleName.set(artifact) }
        tasks.named<Jar>("jvmJar") {
            archiveBaseName.set(artifact)
            metaInf { from(rootProject.file("LICENSE")) }
        }

        // The modules share internal names, so an app must get all of them at one version.
        dependencies.add("commonMainApi", dependencies.platform(project(":bom")))
        publishAs(KotlinMultiplatform(document()))
    }
}

/** `checkKotlinAbi` compares the public names with the dumps in `api`. */
@OptIn(ExperimentalAbiValidation::class)
internal fun Project.guardPublicApi() {
    kotlin.compilerOptions.optIn.add(INTERNAL_API)
    kotlin.abiValidation { filters.exclude.annotatedWith.add(INTERNAL_API) }
}
