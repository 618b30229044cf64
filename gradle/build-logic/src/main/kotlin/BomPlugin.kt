import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.publish.maven.MavenPublication

/** The platform that holds the libraries at one version. */
class BomPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply("java-platform")
        // Gradle asks for a library by its plain name, and Maven by that of its JVM artifact.
        for (library in listOf("core", "react-router", "ktor", "okhttp").flatMap { listOf(it, "$it-jvm") }) {
            project.dependencies.constraints.add("api", "${project.group}:${project.rootProject.name}-$library:${project.version}")
        }
        project.publishToBuildFolder().publications.create("bom", MavenPublication::class.java) {
            it.from(project.components.getByName("javaPlatform"))
            project.describe(it, project.artifact)
        }
    }
}
