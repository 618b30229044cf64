plugins {
    id("com.android.application")
    kotlin("plugin.compose")
    kotlin("plugin.serialization")
}

android {
    namespace = "example.news"
    compileSdk = 35

    defaultConfig {
        minSdk = 26
        targetSdk = 35
        versionCode = 1
        versionName = "1.0"
        resValue("string", "site_url", providers.gradleProperty("siteUrl").get())
    }
    buildFeatures {
        compose = true
        resValues = true
    }
    buildTypes {
        release {
            isMinifyEnabled = true
            isShrinkResources = true
            proguardFiles(getDefaultProguardFile("proguard-android-optimize.txt"))
        }
    }
    testOptions {
        unitTests.isIncludeAndroidResources = true
    }
}

kotlin { compilerOptions.allWarningsAsErrors = true }

dependencies {
    implementation("dev.turbostream:turbo-stream-okhttp:0.1.0")
    implementation("dev.turbostream:turbo-stream-store:0.1.0")

    implementation("androidx.activity:activity-compose:1.10.1")
    implementation("androidx.compose.foundation:foundation:1.8.3")
    implementation("androidx.compose.material:material-icons-core:1.7.8")
    implementation("androidx.compose.material3:material3:1.3.2")
    implementation("androidx.lifecycle:lifecycle-runtime-compose:2.8.7")

    testImplementation("androidx.compose.ui:ui-test-junit4:1.8.3")
    testImplementation("androidx.lifecycle:lifecycle-viewmodel-compose:2.8.7")
    testImplementation("androidx.test:core:1.6.1")
    testImplementation("org.jetbrains.kotlinx:kotlinx-coroutines-test:1.11.0")
    testImplementation("org.robolectric:robolectric:4.16")
}

/** Writes the classes and pages of the web app's contract. */
abstract class GenerateRoutes : DefaultTask() {
    @get:InputFile
    abstract val contract: RegularFileProperty

    /** The npm package that has the generator. */
    @get:InputFile
    abstract val tools: RegularFileProperty

    @get:OutputDirectory
    abstract val output: DirectoryProperty

    @get:Inject
    abstract val processes: ExecOperations

    @TaskAction
    fun generate() {
        // On Windows, npm is a batch file, which a process can start only by its full name.
        val npm = if (System.getProperty("os.name").startsWith("Windows")) "npm.cmd" else "npm"
        val file = output.file("Routes.kt").get()
        processes.exec { commandLine(npm, "install", "--silent", "--no-save", "--prefix", temporaryDir, tools.get()) }
        processes.exec {
            workingDir = temporaryDir
            commandLine(npm, "exec", "--no", "--", "turbo-stream-codegen")
            args("kotlin", contract.get(), "--package", "example.news", "--out", file)
        }
    }
}

val generateRoutes = tasks.register<GenerateRoutes>("generateRoutes") {
    contract = rootDir.resolve("../../examples/react-router-app/contract.json")
    tools = rootDir.resolve("../../build/npm/turbo-stream-kotlin-0.1.0.tgz")
}

androidComponents {
    onVariants { it.sources.kotlin?.addGeneratedSourceDirectory(generateRoutes, GenerateRoutes::output) }
}
