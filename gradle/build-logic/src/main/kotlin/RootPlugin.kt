import groovy.json.JsonSlurper
import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.JavaExec
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsEnvSpec
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsPlugin

/** What the whole build shares: coordinates, the machine's Node, and ktlint. */
class RootPlugin : Plugin<Project> {
    override fun apply(root: Project) {
        val version = (JsonSlurper().parse(root.file("package.json")) as Map<*, *>)["version"] as String
        root.allprojects { project ->
            project.group = "dev.turbostream"
            project.version = version
            project.plugins.withType(NodeJsPlugin::class.java) {
                project.extensions.getByType(NodeJsEnvSpec::class.java).download.set(false)
            }
        }
        val sources = listOf("**/*.kt", "**/*.kts", "!**/build/**", "!**/node_modules/**")
        root.registerKtlint("lint", sources)
        root.registerKtlint("format", listOf("--format") + sources)
        root.registerKtlint("lintGenerated", listOf("kotlin/generated/build/batch*/**/Generated.kt"))
    }

    private fun Project.registerKtlint(name: String, arguments: List<String>) {
        tasks.register(name, JavaExec::class.java) {
            it.group = "verification"
            it.classpath = tool(library("ktlint") + ":all@jar")
            it.mainClass.set("com.pinterest.ktlint.Main")
            it.args(listOf("--relative") + arguments)
        }
    }
}
