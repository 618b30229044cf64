pluginManagement {
    repositories {
        // What `npm run package` builds.
        maven("../../build/maven") { content { includeGroup("dev.turbostream") } }
        google()
        mavenCentral()
        gradlePluginPortal()
    }
}

dependencyResolutionManagement {
    repositories {
        maven("../../build/maven") { content { includeGroup("dev.turbostream") } }
        google()
        mavenCentral()
    }
}

rootProject.name = "daily-stream"
include(":app")
