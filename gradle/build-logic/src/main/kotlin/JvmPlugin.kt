import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.api.tasks.Sync
import org.jetbrains.kotlin.gradle.dsl.JvmTarget

/** A module with a JVM target. `jvmLib` gathers its classpath in `build/jvm`, so that `java -cp` can run it without Gradle. */
class JvmPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.applyKotlinConventions()
        // An app cannot inline our reified functions into bytecode older than ours.
        project.kotlin.jvm().compilerOptions.jvmTarget.set(JvmTarget.JVM_1_8)
        project.tasks.register("jvmLib", Sync::class.java) {
            it.from(project.tasks.named("jvmJar"), project.configurations.named("jvmRuntimeClasspath"))
            it.into(project.layout.buildDirectory.dir("jvm"))
        }
    }
}
