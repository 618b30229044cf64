package dev.turbostream.internal.typed

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.scramble
import dev.turbostream.internal.base.survivesHashCollisions
import kotlinx.serialization.descriptors.SerialDescriptor

/** Serializers fill the standard hash maps and sets, which take quadratic time on keys chosen to share a hash code. */
internal class CollisionGuard private constructor(private val decoder: SlotDecoder) {
    private val counts = IntArray(decoder.count.takeHighestOneBit())

    /** Keys are compared only in the few buckets that fill up, since a Set may rightly be fed one value many times. */
    private val crowded = HashMap<Int, ArrayList<Any?>>()

    fun admit(key: Any?) {
        if (survivesHashCollisions(key)) return
        val bucket = scramble(key.hashCode()) and counts.size - 1
        if (++counts[bucket] < CROWD) return
        val keys = crowded.getOrPut(bucket) { ArrayList() }
        if (key !in keys) keys.add(key)
        if (keys.size <= SMALL) return
        val problem = "More than $SMALL keys share one hash code ${decoder.run.at(decoder.path())}, which a hash table cannot hold " +
            "in reasonable time. Read them as a JsonElement or as dynamic values"
        throw decoder.table.refusal(TurboStreamSyntaxError.Kind.Limit, decoder.slot, problem)
    }

    companion object {
        const val SMALL = 512
        private const val CROWD = 16

        fun orNull(decoder: SlotDecoder, descriptor: SerialDescriptor): CollisionGuard? =
            if (decoder.mode == SlotDecoder.Mode.Map || descriptor.serialName.endsWith("HashSet")) CollisionGuard(decoder) else null
    }
}
