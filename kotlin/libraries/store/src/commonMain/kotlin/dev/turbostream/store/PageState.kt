package dev.turbostream.store

/**
 * What a screen shows of one page. An [error] comes beside the old [data], so both can be set.
 *
 * @property data the newest that the store has, or null. Its promises may still be pending.
 * @property error why the last load failed; null once one has succeeded.
 * @property isLoading whether a load is waiting for its answer.
 */
public class PageState<out D>(public val data: D? = null, public val error: Throwable? = null, public val isLoading: Boolean = false) {
    override fun equals(other: Any?): Boolean =
        other is PageState<*> && isLoading == other.isLoading && error == other.error && data == other.data

    override fun hashCode(): Int = listOf(data, error, isLoading).hashCode()

    override fun toString(): String = "PageState(data=$data, error=$error, isLoading=$isLoading)"
}
