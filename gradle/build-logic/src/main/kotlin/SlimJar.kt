import org.gradle.api.Project
import org.gradle.api.tasks.bundling.Jar
import org.objectweb.asm.AnnotationVisitor
import org.objectweb.asm.ClassReader
import org.objectweb.asm.ClassVisitor
import org.objectweb.asm.ClassWriter
import org.objectweb.asm.Label
import org.objectweb.asm.MethodVisitor
import org.objectweb.asm.Opcodes
import java.io.ByteArrayOutputStream
import java.io.File
import java.util.zip.Deflater
import java.util.zip.ZipEntry
import java.util.zip.ZipFile
import java.util.zip.ZipOutputStream

private const val MAX_JAR_BYTES = 300_000

/** The packages of core that no other module compiles against. */
private val PRIVATE_CLASS = Regex("dev/turbostream/internal/(scan|table|typed|values)/.*\\.class")

/**
 * Keeps a library's jar small enough for Android apps. Internal classes lose what only a debugger or a compiler would read,
 * which is a quarter of core's jar. Their code, names and line numbers stay.
 */
internal fun Project.slimJvmJar() {
    tasks.named("jvmJar", Jar::class.java) { jar ->
        jar.doLast {
            val file = jar.archiveFile.get().asFile
            file.writeBytes(slimmed(file))
            check(file.length() <= MAX_JAR_BYTES) { "${file.name} has ${file.length()} bytes, which is over its budget of $MAX_JAR_BYTES." }
        }
    }
}

private fun slimmed(file: File): ByteArray {
    val output = ByteArrayOutputStream()
    ZipFile(file).use { source ->
        ZipOutputStream(output).use { target ->
            target.setLevel(Deflater.BEST_COMPRESSION)
            for (entry in source.entries()) {
                val content = source.getInputStream(entry).readBytes()
                target.putNextEntry(ZipEntry(entry.name).apply { time = entry.time })
                val isInternal = "/internal/" in entry.name && entry.name.endsWith(".class")
                target.write(if (isInternal) slimmedClass(content, PRIVATE_CLASS.matches(entry.name)) else content)
            }
        }
    }
    return output.toByteArray()
}

private fun slimmedClass(content: ByteArray, isPrivate: Boolean): ByteArray {
    val writer = ClassWriter(0)
    ClassReader(content).accept(ClassSlimmer(writer, isPrivate), 0)
    return writer.toByteArray()
}

private class ClassSlimmer(target: ClassVisitor, private val isPrivate: Boolean) : ClassVisitor(Opcodes.ASM9, target) {
    override fun visitSource(source: String?, debug: String?) = super.visitSource(source, null)

    override fun visitAnnotation(descriptor: String, visible: Boolean): AnnotationVisitor? = when {
        descriptor == "Lkotlin/jvm/internal/SourceDebugExtension;" -> null
        descriptor == "Lkotlin/Metadata;" && isPrivate -> AsSyntheticClass(super.visitAnnotation(descriptor, visible))
        else -> super.visitAnnotation(descriptor, visible)
    }

    override fun visitMethod(access: Int, name: String, descriptor: String, signature: String?, thrown: Array<String>?): MethodVisitor =
        MethodSlimmer(super.visitMethod(access, name, descriptor, signature, thrown))
}

/** Without any metadata, Kotlin would offer the class to users as a public Java one. */
private class AsSyntheticClass(target: AnnotationVisitor) : AnnotationVisitor(Opcodes.ASM9, target) {
    override fun visit(name: String, value: Any) = super.visit(name, if (name == "k") 3 else value)

    override fun visitArray(name: String): AnnotationVisitor? = if (name == "d1" || name == "d2") null else super.visitArray(name)
}

private class MethodSlimmer(target: MethodVisitor) : MethodVisitor(Opcodes.ASM9, target) {
    override fun visitLocalVariable(name: String, descriptor: String, signature: String?, start: Label, end: Label, index: Int) = Unit

    override fun visitAnnotation(descriptor: String, visible: Boolean): AnnotationVisitor? =
        if (isNullability(descriptor)) null else super.visitAnnotation(descriptor, visible)

    override fun visitParameterAnnotation(parameter: Int, descriptor: String, visible: Boolean): AnnotationVisitor? =
        if (isNullability(descriptor)) null else super.visitParameterAnnotation(parameter, descriptor, visible)

    private fun isNullability(descriptor: String) = descriptor.startsWith("Lorg/jetbrains/annotations/")
}
