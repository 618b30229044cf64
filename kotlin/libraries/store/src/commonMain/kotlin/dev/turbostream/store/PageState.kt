package dev.turbostream.store

import kotlin.time.Instant

/**
 * What a screen shows of one page. An [error] comes beside the old [data], so both can be set.
 *
 * @property data the newest that the store has, or null. Its promises may still be pending.
 * @property error why the last load failed; null once one has succeeded.
 * @property isLoading whether a load is waiting for its answer.
 */
public class PageState<out D>(public val data: D? = null, public val error: Throwable? = null, public val isLoading: Boolean = false) {
    /** When [data] came from the server, or was last confirmed by it. Null without data. [equals] ignores it. */
    public var loadedAt: Instant? = null
        private set

    /** A state with the time of its data. */
    public constructor(data: D?, error: Throwable?, isLoading: Boolean, loadedAt: Instant?) : this(data, error, isLoading) {
        this.loadedAt = loadedAt
    }

    override fun equals(other: Any?): Boolean =
        other is PageState<*> && isLoading == other.isLoading && error == other.error && data == other.data

    override fun hashCode(): Int = listOf(data, error, isLoading).hashCode()

    override fun toString(): String = "PageState(data=$data, error=$error, isLoading=$isLoading)"
}
