plugins {
    id("turbostream.library")
    id("turbostream.site")
}

description = "Loads and submits to React Router and Remix sites through a Ktor HttpClient"

kotlin {
    sourceSets {
        commonMain.dependencies {
            api(project(":react-router"))
            api(libs.ktor.core)
        }
        jvmMain.dependencies { compileOnly(libs.ktor.okhttp) }
        jvmTest.dependencies {
            implementation(project(":client-suite"))
            implementation(libs.ktor.mock)
            implementation(libs.ktor.auth)
        }
    }
}
