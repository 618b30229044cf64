package dev.turbostream.internal.typed

import dev.turbostream.JsDate
import dev.turbostream.JsPromise
import dev.turbostream.JsTagged
import dev.turbostream.JsUndefined
import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.table.PromiseCell
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.literal
import dev.turbostream.internal.values.Document
import dev.turbostream.internal.values.unknownTagAdvice
import dev.turbostream.rejectionOf
import kotlinx.serialization.DeserializationStrategy
import kotlinx.serialization.descriptors.SerialDescriptor

// Some slots stand for another value: a promise, a plugin's value, or React Router's wrapper of a class instance.

internal const val PROMISE_NAME = "dev.turbostream.JsPromise"

internal fun isPromise(descriptor: SerialDescriptor): Boolean =
    descriptor.serialName == PROMISE_NAME || descriptor.serialName == "$PROMISE_NAME?"

/** A decoder of what the selected value stands for. It is this one, unless that is a plugin's result. */
internal fun SlotDecoder.resolved(): SlotDecoder {
    if (kind < SlotKind.PROMISE) return this
    ref = document.unwrap(ref, keepsPromise = false)
    return when (kind) {
        SlotKind.PROMISE -> refusePromise()
        SlotKind.CLASS_INSTANCE -> refuseDepth(ref, isCycle = false)
        SlotKind.TAGGED -> forPluginResult(run.dynamicValue(document, ref))?.resolved() ?: this
        else -> this
    }
}

internal fun <T> SlotDecoder.decodeIndirect(deserializer: DeserializationStrategy<T>): T {
    keepsPromise = isPromise(deserializer.descriptor)
    val target = document.unwrap(ref, keepsPromise)
    val targetKind = table.kindOf(target)
    if (!keepsPromise && (targetKind == SlotKind.TAGGED || targetKind == SlotKind.FOREIGN)) {
        val result = run.dynamicValue(document, target)
        @Suppress("UNCHECKED_CAST")
        if (result != null && hasClassOf(result, deserializer, json)) return result as T
    }
    return if (run.expansion.isReusing) decodeReusing(deserializer) else runSerializer(deserializer)
}

internal fun <T> SlotDecoder.decodePromise(deserializer: DeserializationStrategy<T>): JsPromise<T> {
    val target = document.unwrap(ref, keepsPromise = true)
    if (table.kindOf(target) == SlotKind.PROMISE) return run.promise(document, table.promise(target), deserializer, keepPath())
    val inner = if (table.kindOf(target) == SlotKind.TAGGED) forPluginResult(run.dynamicValue(document, target)) else null
    if (inner?.kind == SlotKind.PROMISE) return inner.decodePromise(deserializer)
    return JsPromise.resolved(decodeSerializableValue(deserializer))
}

internal fun SlotDecoder.standsForNull(value: Int, keepsPromise: Boolean): Boolean =
    when (val target = possibleNullOf(value, keepsPromise)) {
        null, JsUndefined -> true
        else -> target is JsDate && target.timestamp.isNaN()
    }

internal fun SlotDecoder.standsForUndefined(value: Int, type: SerialDescriptor?): Boolean = when (table.kindOf(value)) {
    SlotKind.UNDEFINED -> true
    in SlotKind.PROMISE..SlotKind.FALLBACK -> possibleNullOf(value, type != null && isPromise(type)) === JsUndefined
    else -> false
}

/** Builds what [value] stands for only if that could be null, undefined or an invalid Date. Returns Unit for all else. */
internal fun SlotDecoder.possibleNullOf(value: Int, keepsPromise: Boolean): Any? {
    val target = document.unwrap(value, keepsPromise)
    return when (table.kindOf(target)) {
        SlotKind.NULL -> null
        SlotKind.UNDEFINED -> JsUndefined
        SlotKind.DATE -> table.literal(target)
        SlotKind.TAGGED -> run.dynamicValue(document, target)
        else -> Unit
    }
}

/** Follows resolved promises and React Router's wrappers. On a ring or a very long chain it stops at one of the links. */
internal fun Document.unwrap(ref: Int, keepsPromise: Boolean, keepsInstance: Boolean = false): Int {
    var target = ref
    repeat(settings.limits.maxDepth) {
        val kind = table.kindOf(target)
        val isResolved = kind == SlotKind.PROMISE && table.promise(target).state == PromiseCell.State.Resolved
        target = when {
            isResolved && !keepsPromise -> table.promise(target).ref
            kind == SlotKind.CLASS_INSTANCE && !keepsInstance -> table.refs[table.starts[target]]
            kind == SlotKind.FALLBACK -> return Sentinel.UNDEFINED
            else -> return target
        }
    }
    return target
}

/** Null if no plugin read the tag. */
private fun SlotDecoder.forPluginResult(result: Any?): SlotDecoder? {
    if (result is JsTagged) return null
    if (depth >= run.expansion.maxDepth) refuseDepth(ref, isCycle = false)
    val node = run.flatten(result)
    return SlotDecoder(run, node.document, this, depth + 1).startAt(node.ref)
}

internal fun SlotDecoder.refuseUnknownTag(tag: String): Nothing =
    throw table.refusal(TurboStreamSyntaxError.Kind.UnknownTag, ref, "The value ${run.at(path())} cannot be read. ${unknownTagAdvice(tag)}")

private fun SlotDecoder.refusePromise(): Nothing {
    val cell = table.promise(ref)
    if (cell.state == PromiseCell.State.Resolved) refuseDepth(ref, isCycle = true)
    throw run.promiseWithoutValue(document, cell, path())
}

internal fun TypedRun.promiseWithoutValue(document: Document, cell: PromiseCell, path: String): ShapeException {
    if (cell.state == PromiseCell.State.Pending) {
        val advice = "Declare the field as JsPromise<T>, or wait for the stream's end with decodeSettled or loadSettled"
        return ShapeException("Expected a value but found a pending promise ${at(path)}. $advice")
    }
    val cause = cell.failure ?: rejectionOf(dynamicValue(document, cell.ref))
    val advice = "Declare the field as JsPromise<T> to handle that apart from the rest"
    val state = if (cell.failure == null) "rejected" else "failed"
    return ShapeException("Expected a value but found a $state promise ${at(path)}: $cause. $advice", cause)
}
