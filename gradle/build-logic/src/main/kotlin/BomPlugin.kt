import com.vanniktech.maven.publish.JavaPlatform
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.kotlin.dsl.apply

/** The platform that holds the libraries at one version. */
class BomPlugin : Plugin<Project> {
    override fun apply(project: Project): Unit = with(project) {
        apply(plugin = "java-platform")
        // Gradle asks for a library by its plain name, and Maven by that of its JVM artifact.
        for (library in listOf("core", "react-router", "ktor", "okhttp", "store").flatMap { listOf(it, "$it-jvm") }) {
            dependencies.constraints.add("api", "$group:${rootProject.name}-$library:$version")
        }
        publishAs(JavaPlatform())
    }
}
