import org.gradle.api.Project
import org.gradle.api.file.FileTree
import org.gradle.api.tasks.JavaExec
import org.gradle.kotlin.dsl.register

/** Given a pattern, ktlint walks the whole checkout, and fails if a compiler deletes a file meanwhile. So it is given the files. */
internal fun Project.registerKtlint(name: String, sources: FileTree, vararg flags: String) {
    val root = rootDir
    tasks.register<JavaExec>(name) {
        group = "verification"
        classpath = tool(library("ktlint") + ":all@jar")
        mainClass.set("com.pinterest.ktlint.Main")
        args("--relative", *flags)
        argumentProviders.add { sources.map { it.toRelativeString(root) }.ifEmpty { error("$name found no Kotlin files") } }
    }
}
