package dev.turbostream.gradle

import com.android.build.api.variant.AndroidComponentsExtension
import org.gradle.api.Project
import org.gradle.api.tasks.TaskProvider

/** In a file of its own, so that other projects never load the Android plugin's classes. */
internal fun Project.addToAndroidVariants(generate: TaskProvider<GenerateKotlin>) {
    val android = extensions.getByType(AndroidComponentsExtension::class.java)
    android.onVariants(android.selector().all()) { variant ->
        val sources = when {
            pluginManager.hasPlugin(MULTIPLATFORM) -> null

            // Before version 9 of the Android plugin, Kotlin's own plugin compiles, and it reads only the generated Java folders.
            pluginManager.hasPlugin("org.jetbrains.kotlin.android") -> variant.sources.java

            else -> variant.sources.kotlin
        }
        sources?.addGeneratedSourceDirectory(generate, GenerateKotlin::outputDirectory)
    }
}
