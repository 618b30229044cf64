plugins {
    id("turbostream.framework")
    id("turbostream.site")
}

description = "The framework that Swift imports"

kotlin {
    sourceSets {
        commonMain.dependencies { implementation(project(":ktor")) }
        linuxTest.dependencies {
            implementation(project(":testing"))
            implementation(libs.ktor.curl)
        }
    }
}
