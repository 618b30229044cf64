package dev.turbostream.gradle

import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.artifacts.Configuration
import java.util.Properties

/** Adds the task `generateTurboStream`, and compiles what it writes with an Android, JVM or Multiplatform project's main sources. */
public class TurboStreamPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        val settings = project.extensions.create("turboStream", TurboStreamExtension::class.java)
        val engine = project.javaScriptEngine()
        val generate = project.tasks.register("generateTurboStream", GenerateKotlin::class.java) { task ->
            task.group = "build"
            task.description = "Generates Kotlin from the turbo-stream contract."
            task.contract.set(settings.contract)
            task.packageName.set(settings.packageName)
            task.engine.from(engine)
            task.outputDirectory.convention(project.layout.buildDirectory.dir("generated/turboStream"))
        }

        val plugins = project.pluginManager
        plugins.withPlugin("org.jetbrains.kotlin.jvm") { project.addToSourceSet("main", generate) }
        plugins.withPlugin(MULTIPLATFORM) { project.addToSourceSet("commonMain", generate) }
        plugins.withPlugin("com.android.base") { project.addToAndroidVariants(generate) }
        project.afterEvaluate { project.checkSetup(settings) }
    }

    /** It is 60 MB, so it is fetched only when the task runs, and kept off the build's own classpath. */
    private fun Project.javaScriptEngine(): Configuration {
        val versions = Properties().apply { resource("versions.properties").use(::load) }
        val modules = listOf("org.graalvm.polyglot:polyglot", "org.graalvm.js:js-language").map { "$it:${versions["graal"]}" }
        return configurations.create("turboStreamEngine") { engine ->
            engine.isCanBeConsumed = false
            engine.defaultDependencies { it.addAll(modules.map(dependencies::create)) }
        }
    }

    private fun Project.checkSetup(settings: TurboStreamExtension) {
        check(settings.contract.isPresent && settings.packageName.isPresent) {
            "Give the turbo-stream plugin its settings: turboStream { contract = file(\"contract.json\"); packageName = \"com.example.site\" }"
        }
        check(pluginManager.hasPlugin("org.jetbrains.kotlin.plugin.serialization")) {
            "The code that turbo-stream generates needs kotlin(\"plugin.serialization\") in the plugins of $displayName."
        }
    }
}
