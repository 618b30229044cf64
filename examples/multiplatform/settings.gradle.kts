pluginManagement {
    repositories {
        // What `npm run package` builds.
        maven("../../build/maven") { content { includeGroup("dev.turbostream") } }
        mavenCentral()
    }
}

dependencyResolutionManagement {
    repositories {
        exclusiveContent {
            forRepository { maven { url = uri("../../build/maven") } }
            filter { includeGroup("dev.turbostream") }
        }
        mavenCentral()
    }
}

rootProject.name = "multiplatform"
