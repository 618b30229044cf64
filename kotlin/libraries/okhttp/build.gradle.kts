plugins {
    id("turbostream.jvm-library")
    id("turbostream.site")
}

description = "Loads and submits to React Router and Remix sites through an OkHttpClient"

kotlin {
    sourceSets {
        commonMain.dependencies { api(project(":react-router")) }
        jvmMain.dependencies { api(libs.okhttp) }
        jvmTest.dependencies { implementation(project(":client-suite")) }
    }
}
