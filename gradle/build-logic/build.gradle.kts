plugins {
    alias(libs.plugins.kotlin.jvm)
    id("java-gradle-plugin")
}

kotlin { compilerOptions { allWarningsAsErrors.set(true) } }

dependencies {
    implementation(libs.kotlin.gradle.plugin)
    implementation(libs.kotlin.serialization.plugin)
    implementation(libs.animal.sniffer)
}

gradlePlugin {
    plugins {
        register("root") {
            id = "turbostream.root"
            implementationClass = "RootPlugin"
        }
        register("jvm") {
            id = "turbostream.jvm"
            implementationClass = "JvmPlugin"
        }
        register("framework") {
            id = "turbostream.framework"
            implementationClass = "FrameworkPlugin"
        }
        register("multiplatform") {
            id = "turbostream.multiplatform"
            implementationClass = "MultiplatformPlugin"
        }
        register("everyTarget") {
            id = "turbostream.every-target"
            implementationClass = "EveryTargetPlugin"
        }
        register("site") {
            id = "turbostream.site"
            implementationClass = "SitePlugin"
        }
        register("program") {
            id = "turbostream.program"
            implementationClass = "ProgramPlugin"
        }
        register("bom") {
            id = "turbostream.bom"
            implementationClass = "BomPlugin"
        }
        register("jvmLibrary") {
            id = "turbostream.jvm-library"
            implementationClass = "JvmLibraryPlugin"
        }
        register("library") {
            id = "turbostream.library"
            implementationClass = "LibraryPlugin"
        }
    }
}
