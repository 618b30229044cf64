import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.file.DirectoryProperty
import org.gradle.api.services.BuildService
import org.gradle.api.services.BuildServiceParameters
import org.gradle.api.tasks.testing.AbstractTestTask

/** Gives a module's tests the real servers of `conformance/site`. */
class SitePlugin : Plugin<Project> {
    override fun apply(project: Project) {
        val site = project.gradle.sharedServices.registerIfAbsent("site", SiteService::class.java) {
            it.parameters.root.set(project.rootDir)
        }
        project.tasks.withType(AbstractTestTask::class.java).configureEach { test ->
            test.usesService(site)
            test.doFirst { test.setEnvironment("TURBO_STREAM_SITES", site.get().addresses) }
        }
    }
}

/** Starts the servers for the first test that needs them, and stops them when the build ends. */
abstract class SiteService :
    BuildService<SiteService.Parameters>,
    AutoCloseable {
    interface Parameters : BuildServiceParameters {
        val root: DirectoryProperty
    }

    private val process = ProcessBuilder("node", "--import", "tsx", "conformance/site/main.ts")
        .directory(parameters.root.get().asFile)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .apply { environment()["NODE_ENV"] = "production" }
        .start()

    val addresses: String =
        checkNotNull(process.inputStream.bufferedReader().readLine()) { "The news site did not start. Run npm ci first." }

    override fun close() {
        process.destroy()
    }
}
