pluginManagement { repositories { mavenCentral() } }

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
