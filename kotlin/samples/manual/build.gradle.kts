plugins {
    id("turbostream.jvm")
    id("turbostream.site")
}

description = "The Kotlin examples of the manual"

kotlin {
    // These are written as an app would write them, not as a library's API.
    explicitApi = null
    sourceSets {
        jvmMain { kotlin.srcDir("../../../examples/react-router-app/kotlin") }
        jvmMain.dependencies {
            implementation(project(":demo"))
            implementation(project(":ktor"))
            implementation(project(":okhttp"))
            implementation(project(":store"))
            implementation(libs.ktor.okhttp)
            runtimeOnly(libs.slf4j.nop)
        }
    }
}
