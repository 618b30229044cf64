@file:Suppress("DEPRECATION")

package dev.turbostream.apple

import dev.turbostream.JsUndefined
import dev.turbostream.TurboStream
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.reader.nodeOf
import dev.turbostream.internal.reader.toReadableJson
import kotlinx.coroutines.CompletableDeferred
import kotlinx.coroutines.Deferred
import kotlinx.serialization.SerializationException

/** A part of a route's data. It is read-only, and safe to use from any thread. */
@Deprecated(REPLACED)
public class Value internal constructor(private val content: Any?) {
    /** Whether this is JavaScript's null or undefined. */
    public val isNull: Boolean get() = content == null || content === JsUndefined

    /** Whether this is a promise, settled or not. */
    public val isPromise: Boolean get() = content is Deferred<*>

    /** The field [name] of an object, which is undefined if the object lacks it. Fails for anything but an object or a Map. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun field(name: String): Value = forSwift {
        val fields = content as? Map<*, *> ?: mismatch("an object with the field ${printable(name)}")
        Value(if (fields.containsKey(name)) fields[name] else JsUndefined)
    }

    /** The items of an array or a Set. Fails for anything else. */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun items(): List<Value> = forSwift { (content as? Collection<*> ?: mismatch("an array")).map(::Value) }

    /** What this promise settles to. A value that is no promise gives itself. */
    @Deprecated(REPLACED)
    public fun settled(): Pending<Value> = Pending(
        content as? Deferred<*> ?: CompletableDeferred<Any?>().apply {
            complete(content)
        },
        null,
        ::Value,
    )

    /**
     * This value as JSON, for `Codable`. A Date is ISO 8601 text with milliseconds, and a promise is the text `"[Promise N]"`
     * whether it has settled or not: leave it out of the struct, and read it with [settled].
     */
    @Deprecated(REPLACED)
    @Throws(SiteException::class)
    public fun json(): String = forSwift { TurboStream.Default.nodeOf(content).toReadableJson { }.toString() }

    override fun toString(): String = printable(content.toString(), 200)

    private fun mismatch(expected: String): Nothing =
        throw SerializationException("Expected $expected but found ${if (isPromise) "a promise. Call settled() first" else this}")
}
