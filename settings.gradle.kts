pluginManagement {
    includeBuild("gradle/build-logic")
    repositories { mavenCentral() }
}

dependencyResolutionManagement {
    repositories {
        mavenCentral()
        google { content { includeModule("com.android.tools", "r8") } }
    }
}

rootProject.name = "turbo-stream"

include(":bom")
project(":bom").projectDir = file("kotlin/bom")
include(":core")
project(":core").projectDir = file("kotlin/core")
include(":testing")
project(":testing").projectDir = file("kotlin/testing")
include(":react-router")
project(":react-router").projectDir = file("kotlin/react-router")
include(":ktor")
project(":ktor").projectDir = file("kotlin/ktor")
include(":okhttp")
project(":okhttp").projectDir = file("kotlin/okhttp")
include(":cli")
project(":cli").projectDir = file("kotlin/cli")
include(":apple")
project(":apple").projectDir = file("kotlin/apple")
include(":samples")
project(":samples").projectDir = file("kotlin/samples")
include(":generated")
project(":generated").projectDir = file("kotlin/generated")
include(":benchmarks")
project(":benchmarks").projectDir = file("kotlin/benchmarks")
include(":fuzz")
project(":fuzz").projectDir = file("kotlin/fuzz")
