plugins { id("turbostream.every-target") }

description = "What the tests of several modules share: the corpus, and ways to cut an input into chunks"

kotlin {
    sourceSets {
        commonMain.dependencies {
            implementation(libs.kotlinx.io)
            implementation(libs.serialization.json)
        }
    }
}
