import org.gradle.api.Project
import org.gradle.api.publish.PublishingExtension
import org.gradle.api.publish.maven.MavenPublication

internal val Project.artifact: String get() = "${rootProject.name}-$name"

internal fun Project.publishToBuildFolder(): PublishingExtension {
    pluginManager.apply("maven-publish")
    val publishing = extensions.getByType(PublishingExtension::class.java)
    publishing.repositories.maven {
        it.name = "build"
        it.setUrl(rootProject.layout.buildDirectory.dir("maven"))
    }
    return publishing
}

internal fun Project.describe(publication: MavenPublication, artifact: String) = with(publication.pom) {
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
