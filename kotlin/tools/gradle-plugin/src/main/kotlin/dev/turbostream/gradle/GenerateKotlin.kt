package dev.turbostream.gradle

import org.gradle.api.DefaultTask
import org.gradle.api.JavaVersion
import org.gradle.api.file.ConfigurableFileCollection
import org.gradle.api.file.DirectoryProperty
import org.gradle.api.file.RegularFileProperty
import org.gradle.api.provider.Property
import org.gradle.api.tasks.CacheableTask
import org.gradle.api.tasks.Classpath
import org.gradle.api.tasks.Input
import org.gradle.api.tasks.InputFile
import org.gradle.api.tasks.OutputDirectory
import org.gradle.api.tasks.PathSensitive
import org.gradle.api.tasks.PathSensitivity
import org.gradle.api.tasks.TaskAction
import org.gradle.workers.WorkerExecutor
import javax.inject.Inject

@CacheableTask
internal abstract class GenerateKotlin @Inject constructor(private val workers: WorkerExecutor) : DefaultTask() {
    @get:InputFile
    @get:PathSensitive(PathSensitivity.NONE)
    abstract val contract: RegularFileProperty

    @get:Input
    abstract val packageName: Property<String>

    @get:Classpath
    abstract val engine: ConfigurableFileCollection

    @get:OutputDirectory
    abstract val outputDirectory: DirectoryProperty

    /** In a process of its own, as GraalJS has a native library that only one class loader of a JVM can load. */
    @TaskAction
    fun generate() {
        val queue = workers.processIsolation { worker ->
            worker.classpath.from(engine)
            worker.forkOptions.maxHeapSize = "1g"
            worker.forkOptions.jvmArgs("-Xss16m")
            // From Java 24 on, GraalJS would print warnings without these.
            if (JavaVersion.current().majorVersion.toInt() >= 24) {
                worker.forkOptions.jvmArgs("--enable-native-access=ALL-UNNAMED", "--sun-misc-unsafe-memory-access=allow")
            }
        }
        queue.submit(RunPrinter::class.java) { parameters ->
            parameters.contract.set(contract)
            parameters.packageName.set(packageName)
            parameters.output.set(outputDirectory)
        }
    }
}
