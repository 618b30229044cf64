import org.gradle.api.Plugin
import org.gradle.api.Project
import org.gradle.kotlin.dsl.apply

/** A module that runs on the three runtimes that are tested: JVM, Node and Linux. */
class MultiplatformPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.apply<JvmPlugin>()
        with(project.kotlin) {
            js { nodejs { testTask { useMocha { timeout = "600s" } } } }
            linuxX64()
        }
    }
}

/** A module with every target that all the libraries have. */
class EveryTargetPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.apply<MultiplatformPlugin>()
        project.addAppleTargets()
        project.addWasmTarget()
        project.kotlin.mingwX64()
    }
}
