import org.gradle.api.Plugin
import org.gradle.api.Project
import org.jetbrains.kotlin.gradle.plugin.mpp.apple.XCFrameworkConfig
import org.jetbrains.kotlin.konan.target.HostManager

private const val FRAMEWORK = "TurboStreamKit"

/** The framework that Swift imports. On Linux it is a C library, so that the Swift package runs without a Mac. */
class FrameworkPlugin : Plugin<Project> {
    override fun apply(project: Project) {
        project.applyKotlinConventions()
        project.guardPublicApi()
        project.kotlin.linuxX64().binaries.sharedLib { baseName = "turbostream" }
        val bundle = XCFrameworkConfig(project, FRAMEWORK)
        for (target in project.addAppleTargets()) {
            target.binaries.framework {
                baseName = FRAMEWORK
                isStatic = true
                bundle.add(this)
            }
            // The engine registers itself, so only a link needs it, and only a Mac can link.
            if (HostManager.hostIsMac) project.dependencies.add("${target.name}MainImplementation", project.library("ktor-darwin"))
        }
    }
}
