plugins { id("turbostream.program") }

description = "The work that npm run bench times, beside its peers"

kotlin {
    sourceSets {
        commonMain.dependencies {
            implementation(project(":core"))
            implementation(project(":testing"))
        }
        jvmMain.dependencies {
            implementation(libs.jmh.core)
            implementation(libs.jackson)
            runtimeOnly(libs.jmh.generator)
        }
    }
}
