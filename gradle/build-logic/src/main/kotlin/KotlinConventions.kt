import org.gradle.api.Project
import org.gradle.api.tasks.testing.AbstractTestTask
import org.gradle.api.tasks.testing.Test
import org.gradle.api.tasks.testing.logging.TestExceptionFormat
import org.gradle.kotlin.dsl.apply
import org.gradle.kotlin.dsl.withType
import org.jetbrains.kotlin.gradle.targets.js.testing.KotlinJsTest
import org.jetbrains.kotlin.gradle.targets.native.tasks.KotlinNativeTest

/** What every module shares, whatever its targets. */
internal fun Project.applyKotlinConventions() {
    apply(plugin = "org.jetbrains.kotlin.multiplatform")
    apply(plugin = "org.jetbrains.kotlin.plugin.serialization")
    kotlin.explicitApi()
    kotlin.compilerOptions.allWarningsAsErrors.set(true)
    kotlin.compilerOptions.freeCompilerArgs.add("-Xexpect-actual-classes")
    dependencies.add("commonTestImplementation", library("kotlin-test"))
    dependencies.add("commonTestImplementation", library("coroutines-test"))
    val payloads = providers.environmentVariable("TURBO_STREAM_PAYLOADS").getOrElse("")
    tasks.withType<AbstractTestTask>().configureEach {
        // Tests read the corpus and live servers, which Gradle does not track.
        outputs.upToDateWhen { false }
        outputs.cacheIf { false }
        testLogging.exceptionFormat = TestExceptionFormat.FULL
        setEnvironment("TURBO_STREAM_ROOT", rootDir.path)
        setEnvironment("TURBO_STREAM_PAYLOADS", payloads)
        if (this is Test) maxHeapSize = "512m"
        if (this is KotlinJsTest) nodeJsArgs.add("--max-old-space-size=512")
    }
}

internal fun AbstractTestTask.setEnvironment(name: String, value: String) {
    when (this) {
        is Test -> environment(name, value)

        is KotlinJsTest -> environment(name, value)

        is KotlinNativeTest -> {
            environment(name, value, false)
            environment("SIMCTL_CHILD_$name", value, false)
        }
    }
}
