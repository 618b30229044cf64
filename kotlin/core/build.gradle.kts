plugins { id("turbostream.library") }

description = "Decodes turbo-stream v2 into Kotlin values and @Serializable classes"

kotlin {
    sourceSets {
        commonMain.dependencies {
            api(libs.coroutines.core)
            api(libs.serialization.json)
        }
        commonTest.dependencies { implementation(project(":testing")) }
    }
}
