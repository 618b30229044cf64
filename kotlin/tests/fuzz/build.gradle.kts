plugins { id("turbostream.jvm") }

description = "Jazzer targets for the stream scanner, the page scanner and typed decoding"

kotlin {
    compilerOptions { optIn.add("dev.turbostream.InternalTurboStreamApi") }
    sourceSets {
        jvmMain.dependencies {
            implementation(project(":inspect"))
            implementation(project(":react-router"))
            runtimeOnly(libs.jazzer)
        }
    }
}
