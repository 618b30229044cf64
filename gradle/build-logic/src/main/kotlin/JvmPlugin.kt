import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.Sync
import org.gradle.api.tasks.compile.JavaCompile
import org.gradle.kotlin.dsl.register
import org.gradle.kotlin.dsl.withType
import org.jetbrains.kotlin.gradle.dsl.JvmTarget

/** A module with a JVM target. `jvmLib` gathers its classpath in `build/jvm`, so that `java -cp` can run it without Gradle. */
class JvmPlugin : Plugin<Project> {
    override fun apply(project: Project): Unit = with(project) {
        applyKotlinConventions()
        // An app cannot inline our reified functions into bytecode older than ours.
        kotlin.jvm().compilerOptions.jvmTarget.set(JvmTarget.JVM_1_8)
        tasks.withType<JavaCompile>().configureEach {
            options.release.set(8)
            options.compilerArgs.add("-Xlint:-options")
        }
        tasks.register<Sync>("jvmLib") {
            from(tasks.named("jvmJar"), configurations.named("jvmRuntimeClasspath"))
            into(layout.buildDirectory.dir("jvm"))
        }
    }
}
