import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.attributes.java.TargetJvmVersion
import org.gradle.api.publish.PublishingExtension
import org.gradle.api.publish.maven.MavenPublication
import org.gradle.api.tasks.bundling.Jar
import org.jetbrains.kotlin.gradle.dsl.KotlinVersion
import org.jetbrains.kotlin.gradle.dsl.abi.ExperimentalAbiValidation

/** A published library: every target, a guarded public surface, and artifacts that older hosts can use. */
class LibraryPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply(MultiplatformPlugin::class.java)
        project.addAppleTargets()
        project.guardPublicApi()
        project.supportOldestHosts()
        project.registerAndroidCheck()
        project.slimJvmJar()
        project.publish()
    }

    private fun Project.supportOldestHosts() {
        val oldest = catalog.findVersion("kotlin-oldest").get().requiredVersion
        val language = KotlinVersion.fromVersion(oldest.substringBeforeLast('.'))
        kotlin.compilerOptions.languageVersion.set(language)
        kotlin.compilerOptions.apiVersion.set(language)
        kotlin.coreLibrariesVersion = oldest
        // The JS compiler works only with its own standard library.
        dependencies.add("jsMainImplementation", library("kotlin-stdlib"))
        kotlin.jvm().compilerOptions.freeCompilerArgs.add("-Xjdk-release=8")
        kotlin.jvm().attributes.attribute(TargetJvmVersion.TARGET_JVM_VERSION_ATTRIBUTE, 8)
    }

    private fun Project.publish() {
        val artifact = "${rootProject.name}-$name"
        pluginManager.apply("maven-publish")
        // An app's packaging would trip over two libraries that both call their module "core".
        kotlin.jvm().compilations.getByName("main").compileTaskProvider.configure { it.compilerOptions.moduleName.set(artifact) }
        tasks.named("jvmJar", Jar::class.java) { jar ->
            jar.archiveBaseName.set(artifact)
            jar.metaInf { it.from(rootProject.file("LICENSE")) }
        }

        val publishing = extensions.getByType(PublishingExtension::class.java)
        publishing.repositories.maven {
            it.name = "build"
            it.setUrl(rootProject.layout.buildDirectory.dir("maven"))
        }
        publishing.publications.withType(MavenPublication::class.java).all { if (it.name == "kotlinMultiplatform") describe(it, artifact) }
        for (target in kotlin.targets.filter { it.name != "metadata" }) {
            target.mavenPublication { describe(this, "$artifact-${target.name.lowercase()}") }
        }
    }

    private fun Project.describe(publication: MavenPublication, artifact: String) = with(publication.pom) {
        publication.artifactId = artifact
        name.set(artifact)
        description.set(provider { this@describe.description })
        licenses { all ->
            all.license {
                it.name.set("MIT")
                it.url.set("https://opensource.org/license/mit")
            }
        }
        developers { all -> all.developer { it.name.set("The turbo-stream for Kotlin contributors") } }
        // The sources do not know where they are hosted; whoever publishes them does.
        providers.environmentVariable("TURBO_STREAM_REPOSITORY_URL").orNull?.let { address ->
            url.set(address)
            scm {
                it.url.set(address)
                it.connection.set("scm:git:$address")
            }
        }
    }
}

/** `checkKotlinAbi` compares the public names with the dumps in `api`. */
@OptIn(ExperimentalAbiValidation::class)
internal fun Project.guardPublicApi() {
    kotlin.compilerOptions.optIn.add(INTERNAL_API)
    kotlin.abiValidation { it.filters.exclude.annotatedWith.add(INTERNAL_API) }
}
