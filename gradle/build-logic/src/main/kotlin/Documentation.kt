import org.gradle.api.Project
import org.gradle.api.tasks.TaskProvider
import org.gradle.api.tasks.bundling.Jar
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.configure
import org.gradle.kotlin.dsl.register
import org.jetbrains.dokka.gradle.DokkaExtension

/** Makes the module part of the API reference, and returns the jar of its own pages that Maven Central asks for. */
internal fun Project.document(): TaskProvider<Jar> {
    apply(plugin = "org.jetbrains.dokka")
    configure<DokkaExtension> {
        moduleName.set(artifact)
        // Links to other libraries' references would need their sites while building.
        dokkaPublications.configureEach { offlineMode.set(true) }
        dokkaSourceSets.configureEach {
            // The other platforms add nothing public, and reading them would need the Native toolchain.
            suppress.set(name != "commonMain" && name != "jvmMain")
            perPackageOption {
                matchingRegex.set(""".*\.internal(\..*)?""")
                suppress.set(true)
            }
        }
    }
    return tasks.register<Jar>("documentationJar") {
        archiveClassifier.set("javadoc")
        from(tasks.named("dokkaGeneratePublicationHtml"))
    }
}
