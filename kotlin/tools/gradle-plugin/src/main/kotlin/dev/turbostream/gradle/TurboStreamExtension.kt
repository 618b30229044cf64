package dev.turbostream.gradle

import org.gradle.api.file.RegularFileProperty
import org.gradle.api.provider.Property

/**
 * The block `turboStream` of a build file.
 *
 * ```
 * turboStream {
 *     contract = file("contract.json")
 *     packageName = "com.example.site"
 * }
 * ```
 */
public interface TurboStreamExtension {
    /** The file that `turbo-stream-codegen app --contract` wrote. */
    public val contract: RegularFileProperty

    /** The package of the generated code. */
    public val packageName: Property<String>
}
