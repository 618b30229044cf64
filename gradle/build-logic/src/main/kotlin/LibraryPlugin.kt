import org.gradle.api.Plugin
import org.gradle.api.Project
import org.jetbrains.kotlin.gradle.dsl.abi.ExperimentalAbiValidation

/** A published library: every target, and a guarded public surface. */
class LibraryPlugin : Plugin<Project> {
    @OptIn(ExperimentalAbiValidation::class)
    override fun apply(project: Project) {
        project.pluginManager.apply(MultiplatformPlugin::class.java)
        with(project.kotlin) {
            macosArm64()
            iosArm64()
            iosSimulatorArm64()
            compilerOptions.optIn.add(INTERNAL_API)
            abiValidation { it.filters.exclude.annotatedWith.add(INTERNAL_API) }
        }
    }
}
