import org.gradle.api.Project
import org.gradle.api.artifacts.Configuration
import org.gradle.api.artifacts.VersionCatalog
import org.gradle.api.artifacts.VersionCatalogsExtension
import org.gradle.kotlin.dsl.the
import org.jetbrains.kotlin.gradle.dsl.KotlinMultiplatformExtension

internal const val INTERNAL_API = "dev.turbostream.InternalTurboStreamApi"

internal val Project.kotlin: KotlinMultiplatformExtension
    get() = the()

internal val Project.catalog: VersionCatalog
    get() = rootProject.the<VersionCatalogsExtension>().named("libs")

/** The `group:name:version` of a catalog entry. */
internal fun Project.library(alias: String): String = catalog.findLibrary(alias).get().get().toString()

/** A classpath for a tool that the build runs. */
internal fun Project.tool(vararg notations: String): Configuration =
    configurations.detachedConfiguration(*notations.map(dependencies::create).toTypedArray())
