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
        commonTest.dependencies { implementation(project(":testing")) }
        jvmTest.dependencies {
            implementation(libs.ktor.okhttp)
            implementation(project(":okhttp"))
            implementation(libs.ktor.cio)
            implementation(libs.ktor.java)
            implementation(libs.ktor.mock)
            implementation(libs.ktor.auth)
            implementation(libs.slf4j.nop)
        }
        linuxTest.dependencies { implementation(libs.ktor.curl) }
    }
}
