import com.vanniktech.maven.publish.JavadocJar
import org.gradle.api.Project
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.configure
import org.jetbrains.dokka.gradle.DokkaExtension

/** Gives the module an API reference, and returns the jar of it that Maven Central asks for. */
internal fun Project.document(): JavadocJar {
    apply(plugin = "org.jetbrains.dokka")
    configure<DokkaExtension> {
        moduleName.set(artifact)
        // Links to other libraries' references would need their sites while building.
        dokkaPublications.configureEach { offlineMode.set(true) }
        dokkaSourceSets.configureEach {
            // The other platforms add nothing public, and reading them would need the Native toolchain.
            suppress.set(name !in listOf("commonMain", "jvmMain", "main"))
            perPackageOption {
                matchingRegex.set(""".*\.internal(\..*)?""")
                suppress.set(true)
            }
        }
    }
    return JavadocJar.Dokka("dokkaGeneratePublicationHtml")
}
