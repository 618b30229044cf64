plugins {
    id("com.android.application")
    kotlin("plugin.compose")
    kotlin("plugin.serialization")
    id("dev.turbostream") version "0.1.0"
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
    implementation("androidx.browser:browser:1.8.0")
    implementation("androidx.compose.foundation:foundation:1.8.3")
    implementation("androidx.compose.material:material-icons-core:1.7.8")
    implementation("androidx.compose.material3:material3:1.3.2")
    implementation("androidx.compose.ui:ui-tooling-preview:1.8.3")
    implementation("androidx.lifecycle:lifecycle-runtime-compose:2.8.7")

    testImplementation("androidx.compose.ui:ui-test-junit4:1.8.3")
    testImplementation("androidx.lifecycle:lifecycle-viewmodel-compose:2.8.7")
    testImplementation("androidx.test:core:1.6.1")
    testImplementation("org.jetbrains.kotlinx:kotlinx-coroutines-test:1.11.0")
    testImplementation("org.robolectric:robolectric:4.16")
}

turboStream {
    contract = rootDir.resolve("../../examples/react-router-app/contract.json")
    packageName = "example.news"
}
