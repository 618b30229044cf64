import groovy.json.JsonSlurper
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.Sync
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.register
import org.gradle.kotlin.dsl.the
import org.gradle.kotlin.dsl.withType
import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsEnvSpec
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsPlugin
import org.jetbrains.kotlin.gradle.targets.wasm.nodejs.WasmNodeJsEnvSpec
import org.jetbrains.kotlin.gradle.targets.wasm.nodejs.WasmNodeJsPlugin

/** What the whole build shares: the version, the machine's Node, the API reference, and ktlint. */
class RootPlugin : Plugin<Project> {
    override fun apply(project: Project): Unit = with(project) {
        val manifest = providers.fileContents(layout.projectDirectory.file("package.json")).asText.get()
        val packageVersion = (JsonSlurper().parseText(manifest) as Map<*, *>)["version"] as String
        allprojects {
            version = packageVersion
            useInstalledNode()
        }
        // It installs a browser's test runner from GitHub, which tests on Node do without.
        tasks.named { it == "kotlinWasmToolingSetup" }.configureEach { enabled = false }
        // The lock of Kotlin/JS's own packages is not committed, so a stale copy must not fail a build after a pull.
        tasks.named { it.endsWith("StorePackageLock") }.configureEach { enabled = false }
        apply(plugin = "org.jetbrains.dokka")
        registerR8Tools()

        val sources = fileTree(".") {
            include("**/*.kt", "**/*.kts")
            exclude("**/build/**", "**/node_modules/**", "**/.*/**")
        }
        registerKtlint("lint", sources)
        registerKtlint("format", sources, "--format")
        registerKtlint("lintGenerated", fileTree("kotlin/tests/generated/build") { include("batch*/**/Generated.kt") })
    }

    @OptIn(ExperimentalWasmDsl::class)
    private fun Project.useInstalledNode() {
        plugins.withType<NodeJsPlugin> { the<NodeJsEnvSpec>().download.set(false) }
        plugins.withType<WasmNodeJsPlugin> {
            val node = the<WasmNodeJsEnvSpec>()
            node.download.set(false)
            // The npm commands name a Node that runs Wasm's garbage collection, if the machine's own is too old.
            node.command.set(providers.gradleProperty("turbostream.wasmNode").orElse("node"))
        }
    }

    /** Gathers what `npm run examples` shrinks the OkHttp example with. */
    private fun Project.registerR8Tools() {
        tasks.register<Sync>("r8Tools") {
            for (name in listOf("r8", "android-all")) from(tool(library(name) + "@jar")) { rename(".+", "$name.jar") }
            into(layout.buildDirectory.dir("r8"))
        }
    }
}
