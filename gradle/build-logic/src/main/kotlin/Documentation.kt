import groovy.json.JsonOutput
import org.gradle.api.Project
import org.gradle.api.tasks.TaskProvider
import org.gradle.api.tasks.bundling.Jar
import java.io.File
import java.net.URLClassLoader
import java.util.function.BiConsumer

/** The jar of Dokka's HTML that Maven Central asks for. Dokka's own plugin needs the Kotlin DSL, which the fallback lacks. */
internal fun Project.registerDocumentationJar(): TaskProvider<Jar> {
    val html = tasks.register("documentation") { task ->
        val sources = files("src/commonMain/kotlin", "src/jvmMain/kotlin")
        val classpath = files(configurations.named("jvmCompileClasspath"))
        val dokka = tool(library("dokka-core"), library("dokka-base"), library("dokka-analysis"))
        val folder = layout.buildDirectory.dir("documentation")
        task.inputs.files(sources, classpath, dokka)
        task.outputs.dir(folder)
        task.doLast {
            val sourceSet = mapOf(
                "displayName" to "Kotlin",
                "sourceSetID" to mapOf("scopeId" to artifact, "sourceSetName" to "main"),
                "sourceRoots" to sources.filter(File::exists).map { it.path },
                "classpath" to classpath.map { it.path },
                "perPackageOptions" to listOf(HIDDEN_PACKAGES),
            )
            val settings = mapOf(
                "moduleName" to artifact,
                "moduleVersion" to version.toString(),
                "outputDir" to folder.get().asFile.apply { deleteRecursively() }.path,
                "offlineMode" to true,
                "sourceSets" to listOf(sourceSet),
            )
            runDokka(dokka.files, JsonOutput.toJson(settings)) { level, message -> if (level in "warn error") logger.warn(message) }
        }
    }
    return tasks.register("documentationJar", Jar::class.java) {
        it.archiveClassifier.set("javadoc")
        it.from(html)
    }
}

private val HIDDEN_PACKAGES = mapOf(
    "matchingRegex" to ".*\\.internal(\\..*)?",
    "suppress" to true,
    "includeNonPublic" to false,
    "skipDeprecated" to false,
    "documentedVisibilities" to listOf("PUBLIC"),
)

private fun runDokka(jars: Set<File>, settings: String, log: BiConsumer<String, String>) {
    val thread = Thread.currentThread()
    val previous = thread.contextClassLoader
    URLClassLoader(jars.map { it.toURI().toURL() }.toTypedArray(), ClassLoader.getPlatformClassLoader()).use { loader ->
        thread.contextClassLoader = loader
        try {
            val type = loader.loadClass("org.jetbrains.dokka.DokkaBootstrapImpl")
            val dokka = type.getConstructor().newInstance()
            type.getMethod("configure", String::class.java, BiConsumer::class.java).invoke(dokka, settings, log)
            type.getMethod("generate").invoke(dokka)
        } finally {
            thread.contextClassLoader = previous
        }
    }
}
