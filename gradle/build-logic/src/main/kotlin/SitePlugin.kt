import org.gradle.api.GradleException
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.file.DirectoryProperty
import org.gradle.api.services.BuildService
import org.gradle.api.services.BuildServiceParameters
import org.gradle.api.tasks.testing.AbstractTestTask
import org.gradle.kotlin.dsl.withType
import java.io.IOException

/** Gives a module's tests the real servers of `conformance/site`. */
class SitePlugin : Plugin<Project> {
    override fun apply(project: Project) {
        val site = project.gradle.sharedServices.registerIfAbsent("site", SiteService::class.java) {
            parameters.root.set(project.rootDir)
        }
        project.tasks.withType<AbstractTestTask>().configureEach {
            usesService(site)
            doFirst { (this as AbstractTestTask).setEnvironment("TURBO_STREAM_SITES", site.get().addresses) }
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

    private val process = lazy(::start)

    val addresses: String by lazy {
        checkNotNull(process.value.inputStream.bufferedReader().readLine()) { "The test sites did not start; their output is above." }
    }

    private fun start(): Process {
        val root = parameters.root.get().asFile
        check(root.resolve("node_modules/tsx").exists()) { "These tests need real React Router servers. Run `npm ci` in $root first." }
        val command = ProcessBuilder("node", "--import", "tsx", "conformance/site/main.ts")
            .directory(root)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
        command.environment()["NODE_ENV"] = "production"
        try {
            return command.start()
        } catch (failure: IOException) {
            throw GradleException("These tests need real React Router servers. Put Node 20.19 or later on Gradle's PATH.", failure)
        }
    }

    override fun close() {
        if (process.isInitialized()) process.value.destroy()
    }
}
