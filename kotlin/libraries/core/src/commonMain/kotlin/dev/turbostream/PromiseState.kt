package dev.turbostream

/** What has become of a [JsPromise]. */
public sealed interface PromiseState<out T> {
    /** Its value has not arrived yet. */
    public data object Pending : PromiseState<Nothing>

    /** Its [value] has arrived. */
    public data class Resolved<out T>(public val value: T) : PromiseState<T>

    /** It will have no value. [error] is what [JsPromise.await] throws. */
    public data class Rejected(public val error: Throwable) : PromiseState<Nothing>
}
