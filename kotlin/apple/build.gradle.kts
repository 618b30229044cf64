plugins {
    id("turbostream.framework")
    id("turbostream.site")
}

description = "The framework that Swift imports"

kotlin {
    sourceSets {
        commonMain.dependencies {
            implementation(project(":ktor"))
            implementation(project(":store"))
        }
        linuxMain.dependencies { implementation(libs.ktor.curl) }
        linuxTest.dependencies { implementation(project(":testing")) }
    }
}
