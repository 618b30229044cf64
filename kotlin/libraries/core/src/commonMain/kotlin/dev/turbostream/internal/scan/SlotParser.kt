package dev.turbostream.internal.scan

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.input.BINARY_DATA
import dev.turbostream.internal.input.COPIED_LITERAL
import dev.turbostream.internal.input.PLAIN_JSON
import dev.turbostream.internal.input.WIDE_ENCODING
import dev.turbostream.internal.table.Sentinel
import dev.turbostream.internal.table.SlotKind
import dev.turbostream.internal.table.isDigits

internal fun isBuiltInTag(tag: String): Boolean = tag.length == 1 && kindOfTag(tag[0].code) != SlotKind.TAGGED

private fun kindOfTag(letter: Int): Int = when (letter) {
    'D'.code -> SlotKind.DATE
    'B'.code -> SlotKind.BIGINT
    'U'.code -> SlotKind.URL
    'Y'.code -> SlotKind.SYMBOL
    'R'.code -> SlotKind.REGEXP
    'E'.code -> SlotKind.ERROR
    'S'.code -> SlotKind.SET
    'M'.code -> SlotKind.MAP
    'N'.code -> SlotKind.OBJECT
    'P'.code -> SlotKind.PROMISE
    'Z'.code -> SlotKind.ALIAS
    else -> SlotKind.TAGGED
}

/** The whole grammar of one slot, as a state machine that can stop after any byte. */
internal class SlotParser(private val source: Source, private val promises: PromiseRegistry, private val compact: CompactScanner) {
    private enum class Expect(val description: String) {
        Slot("a slot"),
        FirstItem("a reference or a tag"),
        Item("an argument or a reference"),
        ItemEnd("\",\" or \"]\""),
        FirstKey("a key such as \"_1\""),
        Key("a key such as \"_1\""),
        Colon("\":\""),
        Value("a reference"),
        ValueEnd("\",\" or \"}\""),
    }

    private val table = source.table
    private val lexer = Lexer(source)
    private var expect = Expect.Slot
    private var kind = SlotKind.ARRAY
    private var isTagged = false
    private var tag = ""
    private var items = 0
    private var start = 0
    private var end = 0

    val isBetweenSlots: Boolean get() = expect == Expect.Slot && !lexer.isInsideToken

    /** Tells whether a slot was completed before the input ran out. */
    fun parseSlot(): Boolean {
        val sizeBefore = table.size
        while (table.size == sizeBefore) {
            if (!isTagged && (expect == Expect.Item || expect == Expect.Key) && !lexer.isInsideToken) compact.scanEntries(kind)
            val token = lexer.next(isBigInt = expect == Expect.Item && kind == SlotKind.BIGINT)
            if (token == Token.INCOMPLETE) return false
            expect = accept(token)
        }
        return true
    }

    private fun accept(token: Int): Expect = when (expect) {
        Expect.Slot -> slot(token)

        Expect.FirstItem -> when (token) {
            ']'.code -> close()
            Token.STRING -> tag()
            else -> item(token)
        }

        Expect.Item -> item(token)

        Expect.ItemEnd -> when (token) {
            ','.code -> Expect.Item
            ']'.code -> close()
            else -> unexpected(token)
        }

        Expect.FirstKey -> if (token == '}'.code) closeObject() else key(token)

        Expect.Key -> key(token)

        Expect.Colon -> if (token == ':'.code) Expect.Value else unexpected(token)

        Expect.Value -> fieldValue(token)

        Expect.ValueEnd -> when (token) {
            ','.code -> Expect.Key
            '}'.code -> closeObject()
            else -> unexpected(token)
        }
    }

    private fun slot(token: Int): Expect {
        when (token) {
            '['.code -> return open(SlotKind.ARRAY, Expect.FirstItem)
            '{'.code -> return open(SlotKind.OBJECT, Expect.FirstKey)
            Token.STRING -> table.add(lexer.stringKind, lexer.start + 1, source.position - 1)
            Token.TRUE -> table.add(SlotKind.TRUE, 0, 0)
            Token.FALSE -> table.add(SlotKind.FALSE, 0, 0)
            Token.NULL -> table.add(SlotKind.NULL, 0, 0)
            Token.INTEGER, Token.DECIMAL -> addNumber(if (token == Token.INTEGER) lexer.intValue() else null)
            else -> unexpected(token)
        }
        return Expect.Slot
    }

    private fun addNumber(int: Int?) {
        if (int != null) table.add(SlotKind.INT, int, 0) else table.add(SlotKind.NUMBER, lexer.start, source.position)
    }

    private fun open(kind: Int, next: Expect): Expect {
        this.kind = kind
        isTagged = false
        items = 0
        start = table.refCount
        return next
    }

    private fun tag(): Expect {
        isTagged = true
        kind = kindOfTag(lexer.singleCharacter())
        if (kind == SlotKind.TAGGED) {
            tag = lexer.stringValue()
            table.addRef(lexer.start)
            start = table.refCount
        } else {
            source.looksLikeStream = true
        }
        return Expect.ItemEnd
    }

    private fun item(token: Int): Expect {
        if (++items > maxItems()) source.refuseSyntax("A tagged value has too many arguments", lexer.start)
        when (kind) {
            SlotKind.OBJECT -> return if (token == '{'.code) Expect.FirstKey else unexpected(token, "an object")
            SlotKind.PROMISE -> start = promises.declare(promiseId(token), lexer.start)
            SlotKind.ALIAS -> start = reference(token)
            in SlotKind.DATE..SlotKind.ERROR -> literal(token)
            else -> table.addRef(reference(token))
        }
        return Expect.ItemEnd
    }

    private fun maxItems(): Int = when (kind) {
        SlotKind.REGEXP, SlotKind.ERROR -> 2
        SlotKind.ARRAY, SlotKind.SET, SlotKind.MAP, SlotKind.TAGGED -> Int.MAX_VALUE
        else -> 1
    }

    private fun literal(token: Int) {
        if (kind == SlotKind.DATE) {
            val isNumber = token == Token.INTEGER || token == Token.DECIMAL || token == Token.NAN
            if (!isNumber && (token != Token.STRING || lexer.stringValue() != "invalid")) unexpected(token, "a Date's milliseconds")
        } else if (token != Token.STRING) {
            unexpected(token, "a string")
        } else if (kind == SlotKind.BIGINT && !isDigits(lexer.stringValue().removePrefix("-"))) {
            unexpected(token, "a BigInt's digits")
        }
        if (items == 1) start = lexer.start
        end = source.position
    }

    private fun promiseId(token: Int): Int {
        if (token != Token.INTEGER) unexpected(token, "a promise id")
        val id = lexer.intValue()
        if (id == null || id < 0) source.refuseReference("The promise id ${lexer.excerpt} is out of range", lexer.start)
        return id
    }

    private fun reference(token: Int): Int {
        if (token != Token.INTEGER) unexpected(token, "a reference")
        val ref = lexer.intValue()
        if (ref == null || ref < Sentinel.UNDEFINED) refuseRange()
        return ref
    }

    private fun key(token: Int): Expect {
        val text = if (token == Token.STRING) lexer.stringValue() else unexpected(token)
        val number = text.removePrefix("_")
        val hasLeadingZero = number.length > 1 && number[0] == '0'
        if (!isDigits(number.removePrefix("-")) || hasLeadingZero) unexpected(token)
        if (text.startsWith('_')) source.looksLikeStream = true
        if (number.startsWith('-')) refuseRange()
        table.addRef(number.toIntOrNull() ?: refuseRange())
        return Expect.Colon
    }

    private fun fieldValue(token: Int): Expect {
        table.addRef(reference(token))
        return Expect.ValueEnd
    }

    private fun closeObject(): Expect = if (isTagged) Expect.ItemEnd else close()

    private fun close(): Expect {
        val isComplete = when (kind) {
            SlotKind.MAP -> items % 2 == 0
            SlotKind.REGEXP -> items == 2
            SlotKind.ARRAY, SlotKind.SET, SlotKind.TAGGED -> true
            else -> items > 0 || !isTagged
        }
        if (!isComplete && kind == SlotKind.MAP) source.refuseSyntax("A Map has a key without a value")
        if (!isComplete) source.refuseSyntax("A tagged value lacks an argument")
        if (kind == SlotKind.TAGGED) kind = SlotKind.ofTag(tag, items)
        table.add(kind, start, if (SlotKind.hasReferences(kind)) table.refCount else end)
        return Expect.Slot
    }

    private fun refuseRange(): Nothing = source.refuseReference("${lexer.excerpt} refers to no slot and is no sentinel", lexer.start)

    private fun unexpected(token: Int, expected: String = expect.description): Nothing {
        val other = otherFormat(token)
        if (other != null) source.refuse(TurboStreamSyntaxError.Kind.NotTurboStream, other, lexer.start)
        source.refuseSyntax("Expected $expected, but found ${lexer.excerpt}", lexer.start)
    }

    /** Names the format if [token] shows that the input is plain JSON or another format that also begins with `[`. */
    private fun otherFormat(token: Int): String? {
        if (source.frame > 0 || source.looksLikeStream) return null
        val isJsonValue = token == Token.STRING || token in Token.NULL..Token.TRUE || token == '['.code || token == '{'.code
        val wantsValue = expect != Expect.ItemEnd && expect != Expect.ValueEnd && expect != Expect.Colon
        return when {
            wantsValue && token > 0 && token.toChar() in VERSION_3_MARKERS -> PLAIN_JSON
            table.size > 0 -> null
            token == 0 -> WIDE_ENCODING
            token in 1 until ' '.code || token > '~'.code -> BINARY_DATA
            token == '\\'.code -> COPIED_LITERAL
            wantsValue && isJsonValue -> PLAIN_JSON
            expect == Expect.Slot && token == ']'.code -> PLAIN_JSON
            else -> null
        }
    }
}

private const val VERSION_3_MARKERS = "$*@DUSMEbrs"
