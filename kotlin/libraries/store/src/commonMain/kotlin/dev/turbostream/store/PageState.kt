package dev.turbostream.store

import kotlin.time.Instant

/**
 * What a screen shows of one page. An [error] comes beside the old [data], so both can be set.
 *
 * @property data the newest that the store has, or null. Its promises may still be pending.
 * @property error why the last load failed; null once one has succeeded.
 * @property isLoading whether a load is waiting for its answer.
 * @property loadedAt when [data] came from the server, or was last confirmed by it. Null without data. [equals] ignores it.
 */
public class PageState<out D>(
    public val data: D?,
    public val error: Throwable?,
    public val isLoading: Boolean,
    public val loadedAt: Instant?,
) {
    /** A state without a time. */
    public constructor(data: D? = null, error: Throwable? = null, isLoading: Boolean = false) : this(data, error, isLoading, null)

    override fun equals(other: Any?): Boolean =
        other is PageState<*> && isLoading == other.isLoading && error == other.error && data == other.data

    override fun hashCode(): Int = listOf(data, error, isLoading).hashCode()

    override fun toString(): String = "PageState(data=$data, error=$error, isLoading=$isLoading)"
}
