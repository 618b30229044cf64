package dev.turbostream

import dev.turbostream.internal.JsErrorSerializer
import dev.turbostream.internal.StacklessError
import dev.turbostream.internal.base.printable
import dev.turbostream.internal.values.abbreviate
import kotlinx.serialization.Serializable

/**
 * A JavaScript `Error`, and what `await` throws for a rejected promise.
 *
 * @property message the server's text, exactly as sent. [toString] shortens it and escapes control characters.
 * @property jsErrorType the error's name, such as `TypeError`, or null when the stream gives none.
 */
@Serializable(with = JsErrorSerializer::class)
public class TurboStreamJsError(override val message: String?, public val jsErrorType: String?) : StacklessError() {
    /** What JavaScript threw: this error, or the value that a promise was rejected with if that was no `Error`. */
    public var reason: Any? = this
        internal set

    override fun toString(): String = "TurboStreamJsError: ${printable(jsErrorType ?: "Error")}: ${printable(message.orEmpty(), 300)}"
}

/** What `await` throws for a promise that was rejected with [reason]. */
internal fun rejectionOf(reason: Any?): TurboStreamJsError {
    if (reason is TurboStreamJsError) return reason
    return TurboStreamJsError("A promise was rejected with ${printable(abbreviate(reason, 200), 200)}", null).also { it.reason = reason }
}
