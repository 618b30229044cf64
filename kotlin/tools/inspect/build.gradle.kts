plugins { id("turbostream.every-target") }

description = "Shows streams to the command, the generator and the tests, as the tagged form and as an outline"

kotlin {
    compilerOptions { optIn.add("dev.turbostream.InternalTurboStreamApi") }
    sourceSets {
        commonMain.dependencies { api(project(":core")) }
    }
}
