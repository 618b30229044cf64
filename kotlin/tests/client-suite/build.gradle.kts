import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl

plugins {
    id("turbostream.multiplatform")
    id("turbostream.site")
}

description = "The tests that every transport must pass, against real servers"

kotlin {
    // Its main sources are the helpers of tests, here and in the transports' own modules.
    explicitApi = null

    @OptIn(ExperimentalWasmDsl::class)
    wasmJs { nodejs() }
    sourceSets {
        commonMain.dependencies {
            api(project(":ktor"))
            api(project(":testing"))
            api(libs.kotlin.test)
            api(libs.coroutines.test)
        }
        jvmMain.dependencies {
            api(project(":okhttp"))
            api(libs.ktor.okhttp)
            api(libs.ktor.cio)
            api(libs.ktor.java)
            runtimeOnly(libs.slf4j.nop)
        }
        jvmTest.dependencies {
            implementation(libs.okhttp.mockwebserver)
            implementation(libs.okhttp.tls)
        }
        linuxMain.dependencies { implementation(libs.ktor.curl) }
    }
}
