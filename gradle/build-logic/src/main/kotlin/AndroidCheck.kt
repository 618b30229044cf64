import org.codehaus.mojo.animal_sniffer.ClassListBuilder
import org.codehaus.mojo.animal_sniffer.SignatureChecker
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger
import org.gradle.api.Project
import java.io.ByteArrayOutputStream
import java.io.PrintStream

/** `checkAndroidApi` fails if the JVM artifact calls anything that Android API 21 lacks. */
internal fun Project.registerAndroidCheck() {
    tasks.register("checkAndroidApi") { task ->
        val jar = files(tasks.named("jvmJar"))
        val libraries = files(configurations.named("jvmCompileClasspath"))
        val signature = tool(library("android-api-21") + "@signature")
        task.group = "verification"
        task.inputs.files(jar, libraries, signature)
        task.doLast {
            val report = ByteArrayOutputStream()
            val logger = PrintWriterLogger(PrintStream(report, true))
            val shipped = ClassListBuilder(logger).apply { (jar + libraries).forEach(::process) }.packages
            val checker = signature.singleFile.inputStream().use { SignatureChecker(it, shipped, logger) }
            checker.setSourcePath(emptyList())
            checker.process(jar.singleFile)
            check(!checker.isSignatureBroken) { "$path uses what Android API 21 lacks:\n$report" }
        }
    }
}
