plugins { id("turbostream.jvm") }

description = "The README's program. It is apart from the other samples, so that npm start need not fetch and build Ktor"

kotlin {
    // It is written as an app would write it, not as a library's API.
    explicitApi = null
    sourceSets.jvmMain.dependencies { implementation(project(":okhttp")) }
}
