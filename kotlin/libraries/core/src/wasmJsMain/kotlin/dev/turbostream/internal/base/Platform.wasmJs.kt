@file:OptIn(ExperimentalWasmJsInterop::class)

package dev.turbostream.internal.base

/** Kotlin/Wasm has no identity hash code, but JavaScript's Map tells its objects apart. */
@JsName("Map")
private external class IndexByIdentity : JsAny {
    fun get(key: JsAny): JsNumber?

    fun set(key: JsAny, index: Int)
}

internal actual class IdentityMap<V : Any> {
    private val indices = IndexByIdentity()
    private val values = ArrayList<V>()

    actual val size: Int get() = values.size

    actual operator fun get(key: Any): V? = indexOf(key)?.let(values::get)

    actual operator fun set(key: Any, value: V) {
        val index = indexOf(key) ?: values.size.also { indices.set(key.toJsReference(), it) }
        if (index == values.size) values.add(value) else values[index] = value
    }

    private fun indexOf(key: Any): Int? = indices.get(key.toJsReference())?.toInt()
}

internal actual fun stringToUtf8(text: String): ByteArray = text.encodeToByteArray()

internal actual fun roundToDouble(text: String): Double = js("Number(text)")
