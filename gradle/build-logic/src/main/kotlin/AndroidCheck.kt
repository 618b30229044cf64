import org.codehaus.mojo.animal_sniffer.ClassListBuilder
import org.codehaus.mojo.animal_sniffer.SignatureChecker
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger
import org.gradle.api.DefaultTask
import org.gradle.api.file.ConfigurableFileCollection
import org.gradle.api.tasks.Classpath
import org.gradle.api.tasks.InputFiles
import org.gradle.api.tasks.TaskAction
import org.gradle.api.tasks.UntrackedTask
import java.io.ByteArrayOutputStream
import java.io.PrintStream

/** Fails if a JVM artifact calls anything that the Android API of [signature] lacks. */
@UntrackedTask(because = "It has no output")
abstract class AndroidCheck : DefaultTask() {
    @get:Classpath
    abstract val jar: ConfigurableFileCollection

    @get:Classpath
    abstract val libraries: ConfigurableFileCollection

    @get:InputFiles
    abstract val signature: ConfigurableFileCollection

    @TaskAction
    fun check() {
        val report = ByteArrayOutputStream()
        val logger = PrintWriterLogger(PrintStream(report, true))
        val shipped = ClassListBuilder(logger)
        for (file in jar + libraries) shipped.process(file)
        val checker = signature.singleFile.inputStream().use { SignatureChecker(it, shipped.packages, logger) }
        checker.setSourcePath(emptyList())
        checker.process(jar.singleFile)
        check(!checker.isSignatureBroken) { "${jar.singleFile.name} uses what Android lacks:\n$report" }
    }
}
