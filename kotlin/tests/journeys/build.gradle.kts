plugins { id("turbostream.jvm") }

description = "An app on the store, which conformance/journeys drives beside a browser"

kotlin {
    sourceSets.jvmMain.dependencies {
        implementation(project(":okhttp"))
        implementation(project(":store"))
        implementation(libs.okhttp.cookies)
    }
}
