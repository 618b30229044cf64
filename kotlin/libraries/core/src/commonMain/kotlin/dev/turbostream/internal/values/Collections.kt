package dev.turbostream.internal.values

internal class ListValue(val items: Array<Any?>) :
    AbstractList<Any?>(),
    RandomAccess {
    override val size: Int get() = items.size

    override fun get(index: Int): Any? {
        if (index < 0 || index >= items.size) throw IndexOutOfBoundsException("index: $index, size: ${items.size}")
        return finished(items[index])
    }

    override fun iterator(): Iterator<Any?> = iterate(items.size) { finished(items[it]) }

    override fun equals(other: Any?): Boolean = contentEquals(this, other)

    override fun hashCode(): Int = contentHashCode(this)

    override fun toString(): String = abbreviate(this)
}

/** A JavaScript Set, which may hold several members that Kotlin thinks equal. */
internal class SetValue(val members: KeyIndex) : AbstractSet<Any?>() {
    override val size: Int get() = members.keys.size

    override fun contains(element: Any?): Boolean = members.positionOf(element) >= 0

    override fun iterator(): Iterator<Any?> = iterate(size) { finished(members.keys[it]) }

    override fun equals(other: Any?): Boolean = contentEquals(this, other)

    override fun hashCode(): Int = contentHashCode(this)

    override fun toString(): String = abbreviate(this)
}

/** A JavaScript object or Map. Objects of one shape share their [index]. */
internal open class MapValue(val index: KeyIndex, val items: Array<Any?>) : Map<Any?, Any?> {
    override val size: Int get() = items.size
    override val keys: Set<Any?> get() = SetValue(index)
    override val values: Collection<Any?> get() = ListValue(items)
    override val entries: Set<Map.Entry<Any?, Any?>> get() = Entries()

    override fun isEmpty(): Boolean = items.isEmpty()

    override fun containsKey(key: Any?): Boolean = index.positionOf(key) >= 0

    override fun containsValue(value: Any?): Boolean = value in values

    override fun get(key: Any?): Any? = index.positionOf(key).let { if (it < 0) null else finished(items[it]) }

    override fun equals(other: Any?): Boolean = contentEquals(this, other)

    override fun hashCode(): Int = contentHashCode(this)

    override fun toString(): String = abbreviate(this)

    private inner class Entries : AbstractSet<Map.Entry<Any?, Any?>>() {
        override val size: Int get() = items.size

        override fun contains(element: Map.Entry<Any?, Any?>): Boolean =
            containsKey(element.key) && (get(element.key) == element.value || super.contains(element))

        override fun iterator(): Iterator<Map.Entry<Any?, Any?>> = iterate(size) { Entry(finished(index.keys[it]), finished(items[it])) }
    }

    private class Entry(override val key: Any?, override val value: Any?) : Map.Entry<Any?, Any?> {
        override fun equals(other: Any?): Boolean = other is Map.Entry<*, *> && key == other.key && value == other.value

        override fun hashCode(): Int = key.hashCode() xor value.hashCode()

        override fun toString(): String = "$key=$value"
    }
}

/** Tells a JavaScript `Map` from an object, as both are a `Map` in Kotlin. */
internal class JsMapValue(index: KeyIndex, items: Array<Any?>) : MapValue(index, items)

private inline fun <T> iterate(size: Int, crossinline itemAt: (Int) -> T): Iterator<T> = object : Iterator<T> {
    private var position = 0

    override fun hasNext(): Boolean = position < size

    override fun next(): T = if (position < size) itemAt(position++) else throw NoSuchElementException()
}

/** On a cycle, a plugin can get a container whose items are not all built. Reading such an item is an error. */
internal fun finished(item: Any?): Any? {
    check(item !is UnfinishedTag) { "the plugin read an argument that leads back to the value that it is making" }
    return item
}
