plugins { id("turbostream.library") }

description = "Keeps the pages of a React Router site fresh after actions, in memory and on disk"

kotlin {
    linuxArm64()
    sourceSets {
        commonMain.dependencies {
            api(project(":react-router"))
            implementation(libs.collections.immutable)
            implementation(libs.kotlinx.io)
            implementation(libs.okio)
        }
        jvmTest.dependencies {
            implementation(project(":okhttp"))
            implementation(libs.okhttp.cookies)
            implementation(libs.okhttp.mockwebserver)
        }
        commonTest.dependencies { implementation(project(":testing")) }
    }
}
