import org.gradle.api.Project
import org.gradle.api.tasks.testing.AbstractTestTask
import org.gradle.api.tasks.testing.Test
import org.gradle.api.tasks.testing.logging.TestExceptionFormat
import org.jetbrains.kotlin.gradle.targets.js.testing.KotlinJsTest
import org.jetbrains.kotlin.gradle.targets.native.tasks.KotlinNativeTest

/** What every module shares, whatever its targets. */
internal fun Project.applyKotlinConventions() {
    pluginManager.apply("org.jetbrains.kotlin.multiplatform")
    pluginManager.apply("org.jetbrains.kotlin.plugin.serialization")
    kotlin.explicitApi()
    kotlin.compilerOptions.allWarningsAsErrors.set(true)
    kotlin.compilerOptions.freeCompilerArgs.add("-Xexpect-actual-classes")
    dependencies.add("commonTestImplementation", library("kotlin-test"))
    dependencies.add("commonTestImplementation", library("coroutines-test"))
    tasks.withType(AbstractTestTask::class.java).configureEach { test ->
        // Tests read the corpus and live servers, which Gradle does not track.
        test.outputs.upToDateWhen { false }
        test.outputs.cacheIf { false }
        test.testLogging.exceptionFormat = TestExceptionFormat.FULL
        test.setEnvironment("TURBO_STREAM_ROOT", rootDir.path)
        if (test is Test) test.maxHeapSize = "512m"
        if (test is KotlinJsTest) test.nodeJsArgs.add("--max-old-space-size=512")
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
