pluginManagement {
    includeBuild("gradle/build-logic")
    repositories { mavenCentral() }
}

dependencyResolutionManagement {
    repositories {
        mavenCentral()
        google {
            content {
                includeModule("com.android.tools", "r8")
                includeModule("com.android.tools.build", "gradle-api")
            }
        }
    }
}

rootProject.name = "turbo-stream"

val groups = mapOf(
    "libraries" to listOf("core", "react-router", "okhttp", "ktor", "store", "bom"),
    "tools" to listOf("cli", "inspect", "gradle-plugin"),
    "tests" to listOf("testing", "client-suite", "generated", "journeys", "fuzz", "benchmarks"),
)
val folders = groups.flatMap { (group, names) -> names.map { it to "$group/$it" } } +
    listOf("apple" to "apple", "demo" to "samples/demo", "samples" to "samples/manual")

for ((name, folder) in folders) {
    include(name)
    project(":$name").projectDir = file("kotlin/$folder")
}
