import com.vanniktech.maven.publish.GradlePlugin
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.compile.JavaCompile
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.configure
import org.gradle.kotlin.dsl.withType
import org.jetbrains.kotlin.gradle.dsl.JvmTarget
import org.jetbrains.kotlin.gradle.dsl.KotlinJvmProjectExtension
import org.jetbrains.kotlin.gradle.dsl.KotlinVersion
import org.jetbrains.kotlin.gradle.dsl.abi.ExperimentalAbiValidation

/** The Gradle plugin that apps apply. */
class GradlePluginPlugin : Plugin<Project> {
    @OptIn(ExperimentalAbiValidation::class)
    override fun apply(project: Project): Unit = with(project) {
        apply(plugin = "java-gradle-plugin")
        apply(plugin = "org.jetbrains.kotlin.jvm")
        configure<KotlinJvmProjectExtension> {
            explicitApi()
            abiValidation()
            compilerOptions {
                allWarningsAsErrors.set(true)
                // It runs on the standard library that Gradle embeds, and GraalJS needs Java 17.
                apiVersion.set(KotlinVersion.KOTLIN_2_2)
                languageVersion.set(KotlinVersion.KOTLIN_2_2)
                jvmTarget.set(JvmTarget.JVM_17)
            }
        }
        tasks.withType<JavaCompile>().configureEach { options.release.set(17) }
        publishAs(GradlePlugin(document()))
    }
}
