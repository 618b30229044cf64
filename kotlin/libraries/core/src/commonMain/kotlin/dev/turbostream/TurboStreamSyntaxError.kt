package dev.turbostream

import kotlinx.serialization.SerializationException

/**
 * An input was refused. The message says what arrived and what to do, and quotes little of the payload.
 *
 * A sound stream that does not fit a class is a plain [SerializationException] instead.
 *
 * @property kind why the input was refused.
 * @property frame the frame that was being read, counted from 0 for the root.
 * @property offset where the fault was found, in bytes of the input as UTF-8. For a fault that only a whole frame
 * shows, such as a missing slot, it is where that frame begins.
 */
public class TurboStreamSyntaxError @InternalTurboStreamApi constructor(
    public val kind: Kind,
    public val frame: Int,
    public val offset: Int,
    private val problem: String,
    cause: Throwable? = null,
) : SerializationException("$problem (${kind.id}, frame $frame, offset $offset)", cause) {
    /** This refusal at the place in an HTML page that its bytes came from. */
    @InternalTurboStreamApi
    public fun inPageAt(pageOffset: Int): TurboStreamSyntaxError =
        TurboStreamSyntaxError(kind, frame, pageOffset, "$problem. The offset counts from the page's start", cause)

    /**
     * The reasons for a refusal.
     *
     * @property id the name that the specification and the tagged form use.
     */
    public enum class Kind(public val id: String) {
        /** The text breaks the format's grammar, is not UTF-8, or holds arguments that a plugin threw on. */
        Syntax("syntax"),

        /** The input ended inside a frame, or with promises pending. */
        Truncated("truncated"),

        /** A reference or a promise id leads nowhere, or to the wrong thing. */
        Reference("reference"),

        /** No plugin reads a value's tag. */
        UnknownTag("unknown-tag"),

        /** One of the [Limits] was passed. */
        Limit("limit"),

        /** The input is something else, such as JSON or HTML. */
        NotTurboStream("not-turbo-stream"),
    }
}
