package dev.turbostream.gradle

import org.gradle.api.Project
import org.gradle.api.tasks.TaskProvider
import org.jetbrains.kotlin.gradle.plugin.KotlinSourceSetContainer

internal const val MULTIPLATFORM = "org.jetbrains.kotlin.multiplatform"

internal fun Project.addToSourceSet(name: String, generate: TaskProvider<GenerateKotlin>) {
    val kotlin = extensions.getByName("kotlin") as KotlinSourceSetContainer
    kotlin.sourceSets.getByName(name).kotlin.srcDir(generate.flatMap { it.outputDirectory })
}
