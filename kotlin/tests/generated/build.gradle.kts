plugins { id("turbostream.every-target") }

description = "Compiles and runs what ts-codegen writes: for the example app, and the batch that its tests put in build/batch"

kotlin {
    sourceSets {
        commonMain { kotlin.srcDirs("../../../examples/react-router-app/kotlin", "build/batch") }
        commonMain.dependencies { implementation(project(":react-router")) }
        jvmMain { kotlin.srcDir("build/jvm-batch") }
        jvmMain.dependencies {
            implementation(project(":okhttp"))
            implementation(project(":store"))
        }
    }
}
