import org.gradle.api.tasks.testing.logging.TestExceptionFormat

plugins { id("turbostream.gradle-plugin") }

description = "Generates Kotlin pages, forms and classes from a turbo-stream contract"

gradlePlugin.plugins.register("turboStream") {
    // Maven Central takes a plugin's marker only if its id is in the publisher's namespace.
    id = group.toString()
    implementationClass = "dev.turbostream.gradle.TurboStreamPlugin"
}

// What the tests' projects apply beside this plugin, and what they compile against.
val testPlugins = configurations.create("testPlugins")
val testLibraries = configurations.create("testLibraries")

dependencies {
    compileOnly(libs.kotlin.gradle.plugin.api)
    compileOnly(libs.android.gradle.api) { isTransitive = false }
    compileOnly(libs.graal.polyglot)
    testImplementation(libs.kotlin.test)
    testPlugins(libs.kotlin.gradle.plugin)
    testPlugins(libs.kotlin.serialization.plugin)
    testLibraries(project(":react-router"))
}

val bundlePrinter = tasks.register<Exec>("bundlePrinter") {
    val folder = layout.buildDirectory.dir("printer")
    inputs.files(rootProject.files("ts-codegen/src", "scripts/bundle-printer.ts", "package-lock.json"))
    outputs.dir(folder)
    workingDir = rootDir
    commandLine("node", "--import", "tsx", "scripts/bundle-printer.ts", folder.get().file("printer.js"))
}

tasks.processResources {
    val versions = mapOf("graal" to libs.versions.graal.get())
    inputs.properties(versions)
    filesMatching("**/versions.properties") { expand(versions) }
    from(bundlePrinter) { into("dev/turbostream/gradle") }
}

tasks.pluginUnderTestMetadata { pluginClasspath.from(testPlugins) }

tasks.test {
    val libraries = files(testLibraries)
    inputs.files(libraries, rootProject.files("examples/react-router-app/contract.json", "examples/react-router-app/kotlin"))
    systemProperty("turbostream.root", rootDir.path)
    systemProperty("turbostream.gradleHome", gradle.gradleUserHomeDir.path)
    systemProperty("turbostream.pluginId", project.group)
    jvmArgumentProviders.add { listOf("-Dturbostream.libraries=${libraries.asPath}") }
    testLogging.exceptionFormat = TestExceptionFormat.FULL
}
