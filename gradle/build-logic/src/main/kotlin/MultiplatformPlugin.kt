import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.testing.AbstractTestTask
import org.gradle.api.tasks.testing.Test
import org.gradle.api.tasks.testing.logging.TestExceptionFormat
import org.jetbrains.kotlin.gradle.dsl.JvmTarget
import org.jetbrains.kotlin.gradle.targets.js.testing.KotlinJsTest
import org.jetbrains.kotlin.gradle.targets.native.tasks.KotlinNativeTest

/** A module that runs on the three runtimes that are tested: JVM, Node and Linux. */
class MultiplatformPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.pluginManager.apply("org.jetbrains.kotlin.multiplatform")
        project.pluginManager.apply("org.jetbrains.kotlin.plugin.serialization")
        with(project.kotlin) {
            explicitApi()
            compilerOptions.allWarningsAsErrors.set(true)
            compilerOptions.freeCompilerArgs.add("-Xexpect-actual-classes")
            // An app cannot inline our reified functions into bytecode older than ours.
            jvm().compilerOptions.jvmTarget.set(JvmTarget.JVM_1_8)
            js { nodejs { testTask { task -> task.useMocha { timeout = "300s" } } } }
            linuxX64()
        }
        project.dependencies.add("commonTestImplementation", project.library("kotlin-test"))
        project.dependencies.add("commonTestImplementation", project.library("coroutines-test"))
        project.configureTests()
    }

    private fun Project.configureTests() {
        tasks.withType(AbstractTestTask::class.java).configureEach { test ->
            // Tests read the corpus and live servers, which Gradle does not track.
            test.outputs.upToDateWhen { false }
            test.outputs.cacheIf { false }
            test.testLogging.exceptionFormat = TestExceptionFormat.FULL
            test.setEnvironment("TURBO_STREAM_ROOT", rootDir.path)
            if (test is Test) test.maxHeapSize = "512m"
        }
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
