plugins { id("turbostream.library") }

description = "Keeps the pages of a React Router site fresh after actions, in memory and on disk"

kotlin {
    linuxArm64()
    sourceSets {
        commonMain.dependencies {
            api(project(":react-router"))
            implementation(libs.kotlinx.io)
        }
        commonTest.dependencies { implementation(project(":testing")) }
    }
}
