plugins {
    alias(libs.plugins.kotlin.jvm)
    id("java-gradle-plugin")
}

kotlin { compilerOptions { allWarningsAsErrors.set(true) } }

dependencies {
    implementation(libs.kotlin.gradle.plugin)
    implementation(libs.kotlin.serialization.plugin)
}

gradlePlugin {
    plugins {
        register("root") {
            id = "turbostream.root"
            implementationClass = "RootPlugin"
        }
        register("multiplatform") {
            id = "turbostream.multiplatform"
            implementationClass = "MultiplatformPlugin"
        }
        register("site") {
            id = "turbostream.site"
            implementationClass = "SitePlugin"
        }
        register("program") {
            id = "turbostream.program"
            implementationClass = "ProgramPlugin"
        }
        register("library") {
            id = "turbostream.library"
            implementationClass = "LibraryPlugin"
        }
    }
}
