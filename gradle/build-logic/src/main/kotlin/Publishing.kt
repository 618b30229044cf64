import org.gradle.api.Project
import org.gradle.api.publish.PublishingExtension
import org.gradle.api.publish.maven.MavenPublication
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.the

internal val Project.artifact: String get() = "${rootProject.name}-$name"

internal fun Project.publishToBuildFolder(): PublishingExtension {
    apply(plugin = "maven-publish")
    val publishing = the<PublishingExtension>()
    publishing.repositories.maven {
        name = "build"
        setUrl(rootProject.layout.buildDirectory.dir("maven"))
    }
    return publishing
}

internal fun Project.describe(publication: MavenPublication, artifact: String) = with(publication.pom) {
    publication.artifactId = artifact
    name.set(artifact)
    description.set(provider { this@describe.description })
    licenses {
        license {
            name.set("MIT")
            url.set("https://opensource.org/license/mit")
        }
    }
    developers { developer { name.set("The turbo-stream for Kotlin contributors") } }
    // The sources do not know where they are hosted; whoever publishes them does.
    providers.environmentVariable("TURBO_STREAM_REPOSITORY_URL").orNull?.let { address ->
        url.set(address)
        scm {
            url.set(address)
            connection.set("scm:git:$address")
        }
    }
}
