package dev.turbostream.internal.typed

import dev.turbostream.internal.table.Sentinel

/** Puts each value of the open object under its field's index, so that the serializer can read them in its own order. */
internal fun SlotDecoder.bindFields(plan: ClassPlan) {
    val keyCount = count / 2
    count = plan.fieldCount
    if (fields.size < count) fields = IntArray(count)
    val isBound = plan.fitsAsBefore(table, keyCount) && bindWithSameKeys(plan, keyCount)
    if (!isBound) bindByName(plan, keyCount)
    if (!isBound || checksEveryField) resolveFields(plan)
}

private val SlotDecoder.checksEveryField: Boolean get() = table.hasIndirections || run.coercesInputValues

/** The fast path. Returns false unless this object has the same keys as the class's previous one, and no undefined value. */
private fun SlotDecoder.bindWithSameKeys(plan: ClassPlan, keyCount: Int): Boolean {
    val refs = table.refs
    val fields = fields
    val lastKeys = plan.lastKeys
    val lastFields = plan.lastFields
    for (position in 0 until keyCount) {
        val value = refs[start + 2 * position + 1]
        if (refs[start + 2 * position] != lastKeys[position] || value == Sentinel.UNDEFINED || value == Sentinel.HOLE) return false
        val field = lastFields[position]
        if (field != UNKNOWN_FIELD) fields[field] = value
    }
    return true
}

private fun SlotDecoder.bindByName(plan: ClassPlan, keyCount: Int) {
    for (field in 0 until count) fields[field] = ABSENT
    plan.prepare(table, keyCount)
    var isRegular = true
    var found = 0
    for (position in 0 until keyCount) {
        val key = table.refs[start + 2 * position]
        val value = table.refs[start + 2 * position + 1]
        val field = plan.fieldAt(position, key)
        if (field == UNKNOWN_FIELD) {
            if (!plan.skipsUnknownKeys) checkUnknownKey(plan, key, value)
            isRegular = isRegular && plan.skipsUnknownKeys
        } else if (fields[field] == ABSENT) {
            fields[field] = value
            found++
        } else {
            // A field may come under two of its @JsonNames. An undefined value under one must not replace the value under the other.
            if (!countsAsAbsent(plan, field, value)) fields[field] = value
            isRegular = false
        }
    }
    if (isRegular && found == count) plan.regularKeyCount = keyCount
}

private fun SlotDecoder.resolveFields(plan: ClassPlan) {
    val checksEveryField = checksEveryField
    for (field in 0 until count) {
        val value = fields[field]
        if (checksEveryField || (value < 0 && value != Sentinel.NULL)) {
            fields[field] = resolveField(plan, field, value)
            if (fields[field] == ABSENT) hasAllElements = false
        }
    }
}
