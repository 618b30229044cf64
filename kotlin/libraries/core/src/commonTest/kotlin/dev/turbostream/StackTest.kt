package dev.turbostream

import dev.turbostream.TurboStreamSyntaxError.Kind
import kotlinx.serialization.SerialName
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.jsonObject
import kotlin.test.Test
import kotlin.test.assertEquals

/** Runs [action] with a stack of 512 KiB, as an iOS thread has, where the runtime can make one. */
expect fun onSmallStack(action: () -> Unit)

/** Such a build takes about three times the stack, so the manual advises a lower limit for it. */
expect val isDebugNative: Boolean

class StackTest {
    @Serializable
    sealed interface Deep {
        @Serializable
        @SerialName("link")
        class Link(val next: Deep? = null) : Deep
    }

    @Serializable class Plain(val next: Plain? = null)

    private fun links(levels: Int) =
        """[{"_1":2,"_3":4},"type","link","next",${(5..levels + 2).joinToString("") { """{"_1":2,"_3":$it},""" }}{"_1":2}]"""

    @Test
    fun nestingAtTheLimitFits() = onSmallStack {
        val depth = if (isDebugNative) 100 else 256
        val format = if (isDebugNative) TurboStream { limits { maxDepth = depth } } else default
        assertEquals(depth, generateSequence(format.decodeFromString<Plain>(links(depth)), Plain::next).count())
        assertEquals(depth, generateSequence(format.decodeFromString<Deep>(links(depth)) as Deep.Link) { it.next as Deep.Link? }.count())
        assertEquals(depth, generateSequence(format.decodeFromString<JsonElement>(links(depth))) { it.jsonObject["next"] }.count())
        assertRefused(Kind.Limit) { format.decodeFromString<Plain>(links(depth + 1)) }
        assertRefused(Kind.Limit) { format.decodeFromString<Deep>(links(depth + 1)) }
        assertRefused(Kind.Limit) { format.decodeFromString<JsonElement>(links(depth + 1)) }
    }
}
