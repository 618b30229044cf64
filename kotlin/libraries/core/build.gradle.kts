plugins { id("turbostream.library") }

description = "Decodes turbo-stream v2 into Kotlin values and @Serializable classes"

kotlin {
    linuxArm64()
    compilerOptions { freeCompilerArgs.add("-Xdont-warn-on-error-suppression") }
    jvm { compilerOptions { freeCompilerArgs.addAll("-Xno-param-assertions", "-Xno-call-assertions", "-Xno-receiver-assertions") } }
    sourceSets {
        commonMain.dependencies {
            api(libs.coroutines.core)
            api(libs.serialization.json)
        }
        commonTest.dependencies {
            implementation(project(":inspect"))
            implementation(project(":testing"))
        }
    }
}
