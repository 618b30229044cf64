plugins { id("turbostream.program") }

description = "The turbo-stream command"

kotlin {
    sourceSets {
        commonMain.dependencies {
            implementation(project(":inspect"))
            implementation(project(":ktor"))
            implementation(libs.clikt)
        }
        jvmMain.dependencies {
            implementation(libs.ktor.okhttp)
            implementation(libs.slf4j.nop)
        }
        linuxMain.dependencies { implementation(libs.ktor.curl) }
    }
}
