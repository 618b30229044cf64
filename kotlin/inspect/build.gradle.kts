plugins { id("turbostream.every-target") }

description = "Shows streams to the command, the generator, Swift and the tests: as JSON, as the tagged form and as an outline"

kotlin {
    compilerOptions { optIn.add("dev.turbostream.InternalTurboStreamApi") }
    sourceSets {
        commonMain.dependencies { api(project(":core")) }
    }
}
