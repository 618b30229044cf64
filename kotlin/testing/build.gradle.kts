plugins { id("turbostream.multiplatform") }

description = "What the tests of several modules share: the corpus, and ways to cut an input into chunks"

kotlin {
    macosArm64()
    iosArm64()
    iosSimulatorArm64()
    sourceSets {
        commonMain.dependencies {
            implementation(libs.kotlinx.io)
            implementation(libs.serialization.json)
        }
    }
}
