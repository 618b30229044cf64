package dev.turbostream

import kotlinx.serialization.Serializable

/** The least that lets the app's screens compile without the library. */
@Serializable
class JsPromise<T>(private val value: T?) {
    val state: PromiseState<T> get() = if (value == null) PromiseState.Pending else PromiseState.Resolved(value)

    fun awaitResult(): T? = value
}

sealed interface PromiseState<out T> {
    data object Pending : PromiseState<Nothing>

    class Resolved<T>(val value: T) : PromiseState<T>

    class Rejected : PromiseState<Nothing>
}
