package dev.turbostream.gradle

import org.gradle.testkit.runner.GradleRunner
import org.gradle.testkit.runner.TaskOutcome
import java.io.File
import kotlin.io.path.createTempDirectory
import kotlin.test.AfterTest
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFalse

private const val TASK = ":generateTurboStream"
private const val SERIALIZATION = """id "org.jetbrains.kotlin.plugin.serialization""""

/** The Android plugin needs an SDK, so `npm run examples -- android` covers that. */
class PluginTest {
    private val exampleApp = File(System.getProperty("turbostream.root"), "examples/react-router-app")
    private val contract = exampleApp.resolve("contract.json").readText()
    private val libraries = System.getProperty("turbostream.libraries").split(File.pathSeparator).joinToString {
        "'${it.replace('\\', '/')}'"
    }
    private val folder = createTempDirectory("plugin-test").toFile()

    @AfterTest
    fun deleteProjects() {
        folder.deleteRecursively()
    }

    private fun project(
        name: String = "app",
        plugins: String = """id "org.jetbrains.kotlin.jvm"; $SERIALIZATION""",
        packageName: String = "example.news",
        rest: String = "dependencies { implementation files($libraries) }",
    ) = folder.resolve(name).apply {
        write("settings.gradle", "buildCache { local { directory = '../cache' } }")
        write("gradle.properties", "org.gradle.jvmargs=-Xmx1g -XX:TieredStopAtLevel=1\nkotlin.compiler.execution.strategy=in-process")
        write("contract.json", contract)
        write(
            "build.gradle",
            """
            plugins { id "${System.getProperty("turbostream.pluginId")}"; $plugins }
            repositories { mavenCentral() }
            turboStream { contract = file("contract.json"); packageName = "$packageName" }
            $rest
            """,
        )
    }

    private fun File.write(path: String, text: String) = resolve(path).apply { parentFile.mkdirs() }.writeText(text)

    private fun File.generated() = resolve("build/generated/turboStream").listFiles()!!.joinToString("") { it.readText() }

    /** The lines of code in any order, without the head of each file. */
    private fun declarations(code: String) = code.replace(Regex("(?s)// Generated.*?\npackage "), "\npackage ").lines()
        .filterNot { it.isEmpty() || it.startsWith("package ") || it.startsWith("import ") }.sorted()

    private fun File.gradle(vararg tasks: String) = GradleRunner.create()
        .withProjectDir(this)
        .withPluginClasspath()
        // Gradle's own folder has the dependencies already.
        .withTestKitDir(File(System.getProperty("turbostream.gradleHome")))
        .withArguments(*tasks, "--build-cache", "--configuration-cache", "--warning-mode=fail")

    @Test
    fun aJvmProjectCompilesWhatNodeWouldHavePrinted() {
        val app = project().apply { write("src/main/kotlin/Use.kt", """val form = example.news.StoryPage(1).comment(text = "Hi")""") }
        app.gradle("compileKotlin").build()
        assertEquals(declarations(exampleApp.resolve("kotlin/Routes.kt").readText()), declarations(app.generated()))
        assertContains(app.resolve("build/generated/turboStream/StoryRoute.kt").readText(), "class StoryPage")
    }

    @Test
    fun aMultiplatformProjectGetsItInCommonCode() {
        val app = project(
            plugins = """id "org.jetbrains.kotlin.multiplatform"; $SERIALIZATION""",
            rest = "kotlin { jvm() }\ndependencies { commonMainImplementation files($libraries) }",
        )
        app.write("src/commonMain/kotlin/Use.kt", "val page = example.news.StoryPage(1)")
        assertEquals(TaskOutcome.SUCCESS, app.gradle("compileKotlinJvm").build().task(":compileKotlinJvm")?.outcome)
    }

    @Test
    fun itRunsAgainOnlyForAnotherContract() {
        val app = project()
        app.gradle(TASK).build()
        val again = app.gradle(TASK).build()
        assertEquals(TaskOutcome.UP_TO_DATE, again.task(TASK)?.outcome)
        assertContains(again.output, "Configuration cache entry reused")
        assertEquals(TaskOutcome.FROM_CACHE, project("elsewhere").gradle(TASK).build().task(TASK)?.outcome)

        // As Windows PowerShell saves it.
        app.resolve("contract.json").writeText("\uFEFF" + contract.replace("siteName", "größe").replace("\n", "\r\n"), Charsets.UTF_16LE)
        app.gradle(TASK).build()
        assertContains(app.generated(), "größe")
    }

    @Test
    fun aDamagedContractIsOneLine() {
        val app = project()
        val problems = mapOf(
            contract.take(500) to "contract.json is a damaged contract: it is not JSON",
            "<<<<<<< HEAD\n$contract" to "it holds the marks of a merge conflict",
            contract.replace(""""version": 3""", """"version": 99""") to "contract.json is a newer contract",
            contract.replace(""""type": "String"""", """"type": "\u001b[31m"""") to "contract.json is a damaged contract",
            "[".repeat(100_000) + "]".repeat(100_000) to "contract.json is",
        )
        for ((text, problem) in problems) {
            app.write("contract.json", text)
            val output = app.gradle(TASK).buildAndFail().output
            assertEquals(1, output.lines().count { problem in it }, output)
            assertFalse("\tat " in output || '\u001b' in output, output)
        }
    }

    @Test
    fun aMistakeInTheBuildFileIsNamed() {
        assertContains(project(packageName = "com.example; evil").gradle(TASK).buildAndFail().output, "packageName takes a name such as")
        assertContains(project(plugins = """id "org.jetbrains.kotlin.jvm"""").gradle(TASK).buildAndFail().output, "plugin.serialization")
    }
}
