plugins {
    id("org.jetbrains.kotlin.multiplatform").version("2.4.21")
    id("org.jetbrains.kotlin.plugin.serialization").version("2.4.21")
}

kotlin {
    jvm()
    js {
        nodejs()
        binaries.executable()
    }
    wasmJs {
        nodejs()
        binaries.executable()
    }
    linuxX64 { binaries { executable() } }

    sourceSets { commonMain.dependencies { implementation("dev.turbostream:turbo-stream-ktor:0.1.0") } }
}
