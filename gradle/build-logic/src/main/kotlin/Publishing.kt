import com.vanniktech.maven.publish.MavenPublishBaseExtension
import com.vanniktech.maven.publish.Platform
import org.gradle.api.Project
import org.gradle.api.publish.PublishingExtension
import org.gradle.api.publish.maven.MavenPom
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.the

internal val Project.artifact: String get() = "${rootProject.name}-$name"

/** To `build/maven` and to Maven Central. The files are signed if there is a key; docs/releasing.md has the settings. */
internal fun Project.publishAs(platform: Platform) {
    apply(plugin = "com.vanniktech.maven.publish.base")
    with(the<MavenPublishBaseExtension>()) {
        configure(platform)
        coordinates(artifactId = artifact)
        pom { describe(this) }
        publishToMavenCentral()
        if (providers.gradleProperty("signingInMemoryKey").isPresent) signAllPublications()
    }
    the<PublishingExtension>().repositories.maven {
        name = "build"
        setUrl(rootProject.layout.buildDirectory.dir("maven"))
    }
}

private fun Project.describe(pom: MavenPom) = with(pom) {
    name.set(artifact)
    description.set(provider { this@describe.description })
    licenses {
        license {
            name.set("MIT")
            url.set("https://opensource.org/license/mit")
        }
    }
    // The sources do not know where they are hosted; whoever publishes them does.
    val repository = providers.environmentVariable("TURBO_STREAM_REPOSITORY_URL")
    url.set(repository)
    developers {
        developer {
            name.set("The turbo-stream for Kotlin contributors")
            url.set(repository)
        }
    }
    scm {
        url.set(repository)
        connection.set(repository.map { "scm:git:$it" })
        developerConnection.set(repository.map { "scm:git:$it" })
    }
}
