import org.jetbrains.kotlin.gradle.dsl.KotlinVersion

// The kotlin-dsl plugin is only on Gradle's plugin portal, which a closed network lacks. These give the same language.
plugins {
    `java-gradle-plugin`
    alias(libs.plugins.kotlin.jvm)
    alias(libs.plugins.kotlin.sam.with.receiver)
}

samWithReceiver { annotation("org.gradle.api.HasImplicitReceiver") }

kotlin {
    compilerOptions {
        allWarningsAsErrors = true
        // The plugins run on the standard library that Gradle embeds.
        apiVersion = KotlinVersion.KOTLIN_2_2
        languageVersion = KotlinVersion.KOTLIN_2_2
    }
}

dependencies {
    compileOnly(gradleKotlinDsl())
    implementation(libs.kotlin.gradle.plugin)
    implementation(libs.kotlin.serialization.plugin)
    implementation(libs.dokka.gradle.plugin)
    implementation(libs.publishing.plugin)
    implementation(libs.animal.sniffer)
}

gradlePlugin {
    val classOfPlugin = mapOf(
        "root" to "RootPlugin",
        "jvm" to "JvmPlugin",
        "multiplatform" to "MultiplatformPlugin",
        "every-target" to "EveryTargetPlugin",
        "program" to "ProgramPlugin",
        "framework" to "FrameworkPlugin",
        "jvm-library" to "JvmLibraryPlugin",
        "library" to "LibraryPlugin",
        "gradle-plugin" to "GradlePluginPlugin",
        "bom" to "BomPlugin",
        "site" to "SitePlugin",
    )
    for ((name, className) in classOfPlugin) {
        plugins.register(name) {
            id = "turbostream.$name"
            implementationClass = className
        }
    }
}
