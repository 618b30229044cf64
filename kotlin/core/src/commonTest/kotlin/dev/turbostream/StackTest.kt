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
        assertEquals(256, generateSequence(default.decodeFromString<Plain>(links(256)), Plain::next).count())
        assertEquals(256, generateSequence(default.decodeFromString<Deep>(links(256)) as Deep.Link) { it.next as Deep.Link? }.count())
        assertEquals(256, generateSequence(default.decodeFromString<JsonElement>(links(256))) { it.jsonObject["next"] }.count())
        assertRefused(Kind.Limit) { default.decodeFromString<Plain>(links(257)) }
        assertRefused(Kind.Limit) { default.decodeFromString<Deep>(links(257)) }
        assertRefused(Kind.Limit) { default.decodeFromString<JsonElement>(links(257)) }
    }
}
