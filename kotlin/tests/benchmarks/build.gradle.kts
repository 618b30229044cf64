import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl

plugins { id("turbostream.program") }

description = "The work that npm run bench times, beside its peers"

kotlin {
    @OptIn(ExperimentalWasmDsl::class)
    wasmJs {
        nodejs()
        binaries.executable()
    }
    sourceSets {
        commonMain.dependencies {
            implementation(project(":react-router"))
            implementation(project(":testing"))
        }
        jvmMain.dependencies {
            implementation(libs.jmh.core)
            implementation(project(":okhttp"))
            implementation(project(":store"))
            implementation(libs.jackson)
            implementation(libs.fastjson)
            implementation(libs.moshi)
            runtimeOnly(libs.jmh.generator)
        }
    }
}
