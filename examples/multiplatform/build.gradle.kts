import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl
import org.jetbrains.kotlin.gradle.targets.js.nodejs.NodeJsEnvSpec

plugins {
    kotlin("multiplatform") version "2.4.21"
    kotlin("plugin.serialization") version "2.4.21"
    id("dev.turbostream") version "0.1.0"
}

turboStream {
    // The part of the test site in conformance/site that this example uses.
    contract = file("contract.json")
    packageName = "news"
}

kotlin {
    jvm()
    js {
        nodejs()
        binaries.executable()
    }
    @OptIn(ExperimentalWasmDsl::class)
    wasmJs {
        nodejs()
        binaries.executable()
    }
    linuxX64 { binaries { executable() } }

    sourceSets { commonMain.dependencies { implementation("dev.turbostream:turbo-stream-ktor:0.1.0") } }
}

// Uses the Node on the PATH, as a closed network cannot download one.
the<NodeJsEnvSpec>().download = false
