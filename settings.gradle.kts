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

val libraries = listOf("core", "react-router", "ktor", "okhttp", "store", "bom")
val programs = listOf("cli", "apple", "inspect", "gradle-plugin")
val development = listOf("testing", "client-suite", "demo", "samples", "generated", "benchmarks", "fuzz")

for (name in libraries + programs + development) {
    include(name)
    project(":$name").projectDir = file("kotlin/$name")
}
