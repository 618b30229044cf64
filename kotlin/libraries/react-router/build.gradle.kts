plugins { id("turbostream.library") }

description = "Reads the data of React Router and Remix responses and pages, with any HTTP client"

kotlin {
    linuxArm64()
    sourceSets {
        commonMain.dependencies { api(project(":core")) }
        commonTest.dependencies {
            implementation(project(":inspect"))
            implementation(project(":testing"))
        }
    }
}
