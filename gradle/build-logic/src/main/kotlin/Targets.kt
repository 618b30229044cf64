import org.gradle.api.Project
import org.jetbrains.kotlin.gradle.ExperimentalWasmDsl
import org.jetbrains.kotlin.gradle.plugin.mpp.KotlinNativeTarget
import org.jetbrains.kotlin.gradle.targets.js.dsl.KotlinWasmJsTargetDsl

/** Linux can compile these targets, but skips their links and tests, so `compileApple` is what it checks. */
internal fun Project.addAppleTargets(): List<KotlinNativeTarget> {
    val targets = listOf(kotlin.macosArm64(), kotlin.iosArm64(), kotlin.iosSimulatorArm64(), kotlin.iosX64())
    tasks.register("compileApple") { dependsOn(targets.map { it.compilations.getByName("main").compileTaskProvider }) }
    return targets
}

@OptIn(ExperimentalWasmDsl::class)
internal fun Project.addWasmTarget(): KotlinWasmJsTargetDsl = kotlin.wasmJs { nodejs() }
