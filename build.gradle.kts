plugins { id("turbostream.root") }

// dokkaGenerate writes one API reference for these modules, in build/dokka/html.
dependencies {
    dokka(project(":core"))
    dokka(project(":react-router"))
    dokka(project(":ktor"))
    dokka(project(":okhttp"))
    dokka(project(":store"))
}

dokka { moduleName = "turbo-stream for Kotlin" }
