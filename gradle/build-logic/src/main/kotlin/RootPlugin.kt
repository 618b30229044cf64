import groovy.json.JsonSlurper
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.file.FileTree
import org.gradle.api.tasks.JavaExec
import org.gradle.api.tasks.Sync
import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsEnvSpec
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsPlugin
import org.jetbrains.kotlin.gradle.targets.wasm.nodejs.WasmNodeJsEnvSpec
import org.jetbrains.kotlin.gradle.targets.wasm.nodejs.WasmNodeJsPlugin

/** What the whole build shares: coordinates, the machine's Node, and ktlint. */
class RootPlugin : Plugin<Project> {
    @OptIn(ExperimentalWasmDsl::class)
    override fun apply(root: Project) {
        val version = (JsonSlurper().parse(root.file("package.json")) as Map<*, *>)["version"] as String
        root.allprojects { project ->
            project.group = "dev.turbostream"
            project.version = version
            project.plugins.withType(NodeJsPlugin::class.java) {
                project.extensions.getByType(NodeJsEnvSpec::class.java).download.set(false)
            }
            project.plugins.withType(WasmNodeJsPlugin::class.java) {
                val node = project.extensions.getByType(WasmNodeJsEnvSpec::class.java)
                node.download.set(false)
                // The npm commands name a Node that runs Wasm's garbage collection, if the machine's own is too old.
                node.command.set(root.providers.gradleProperty("turbostream.wasmNode").orElse("node"))
            }
        }
        // It installs a browser's test runner from GitHub, which tests on Node do without.
        root.tasks.matching { it.name == "kotlinWasmToolingSetup" }.configureEach { it.enabled = false }
        root.registerR8Tools()
        val sources = root.fileTree(".") { it.include("**/*.kt", "**/*.kts").exclude("**/build/**", "**/node_modules/**", "**/.*/**") }
        root.registerKtlint("lint", sources)
        root.registerKtlint("format", sources, "--format")
        root.registerKtlint("lintGenerated", root.fileTree("kotlin/generated/build") { it.include("batch*/**/Generated.kt") })
    }

    /** Gathers what `npm run examples` shrinks the Android example with. */
    private fun Project.registerR8Tools() {
        tasks.register("r8Tools", Sync::class.java) { task ->
            for (name in listOf("r8", "android-all")) task.from(tool(library(name) + "@jar")) { files -> files.rename { "$name.jar" } }
            task.into(layout.buildDirectory.dir("r8"))
        }
    }

    /** Given a pattern, ktlint walks the whole checkout, and fails if a compiler deletes a file meanwhile. So it is given the files. */
    private fun Project.registerKtlint(name: String, sources: FileTree, vararg flags: String) {
        tasks.register(name, JavaExec::class.java) {
            it.group = "verification"
            it.classpath = tool(library("ktlint") + ":all@jar")
            it.mainClass.set("com.pinterest.ktlint.Main")
            it.args("--relative", *flags)
            it.argumentProviders.add { sources.map(::relativePath).ifEmpty { error("$name found no Kotlin files") } }
        }
    }
}
