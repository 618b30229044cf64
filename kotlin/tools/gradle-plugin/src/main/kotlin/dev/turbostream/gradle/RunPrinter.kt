package dev.turbostream.gradle

import org.graalvm.polyglot.Context
import org.gradle.api.InvalidUserDataException
import org.gradle.api.file.DirectoryProperty
import org.gradle.api.file.RegularFileProperty
import org.gradle.api.provider.Property
import org.gradle.workers.WorkAction
import org.gradle.workers.WorkParameters
import java.io.File

/** Runs the printer of `turbo-stream-codegen`, which is bundled from ts-codegen/src/for-gradle.ts. */
internal abstract class RunPrinter : WorkAction<RunPrinter.Parameters> {
    interface Parameters : WorkParameters {
        val contract: RegularFileProperty
        val packageName: Property<String>
        val output: DirectoryProperty
    }

    override fun execute() {
        val contract = parameters.contract.get().asFile
        val script = resource("printer.js").use { it.readBytes().decodeToString() }
        Context.newBuilder("js").option("engine.WarnInterpreterOnly", "false").build().use { context ->
            context.eval("js", script)
            val printer = context.getBindings("js").getMember("printer")
            val result = printer.invokeMember("printKotlin", textOf(contract), contract.name, parameters.packageName.get())
            if (result.hasMember("problem")) throw InvalidUserDataException(result.getMember("problem").asString())
            val files = result.getMember("files")
            val folder = parameters.output.get().asFile
            folder.listFiles().orEmpty().forEach(File::delete)
            for (name in files.memberKeys) folder.resolve(name).writeText(files.getMember(name).asString())
        }
    }

    /** An editor or a shell may have added a byte order mark, or saved the file as UTF-16. */
    private fun textOf(file: File): String {
        val bytes = file.readBytes()
        val isUtf16 = bytes.take(2).toSet() == setOf(0xFE.toByte(), 0xFF.toByte())
        return bytes.toString(if (isUtf16) Charsets.UTF_16 else Charsets.UTF_8).removePrefix("\uFEFF")
    }
}
