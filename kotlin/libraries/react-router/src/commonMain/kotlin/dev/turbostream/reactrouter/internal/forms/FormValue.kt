package dev.turbostream.reactrouter.internal.forms

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.FormFile
import kotlinx.serialization.json.JsonArray
import kotlinx.serialization.json.JsonElement
import kotlinx.serialization.json.JsonNull
import kotlinx.serialization.json.JsonObject

/** What generated code has written under one name. */
internal sealed interface FormValue {
    /** Text, a number, a boolean or an enum, or a list of them. */
    class Plain(val json: JsonElement) : FormValue

    class File(val file: FormFile) : FormValue

    class Items(val items: List<FormValue>) : FormValue

    /** A list whose items each have their index in their name. */
    class Indexed(val list: FormValue) : FormValue

    class Fields(val fields: List<Pair<String, FormValue>>) : FormValue

    class Absent(val sendsNull: Boolean = false) : FormValue
}

/** One entry of a form, as in JavaScript's `FormData`. */
private sealed class Entry(val name: String) {
    class Text(name: String, val text: String) : Entry(name)

    class File(name: String, val file: FormFile) : Entry(name)
}

/** Names nested values as Conform does: `address.city` and `items[0].sku`. A list of text or of files repeats its name. */
private fun FormValue.entries(name: String): List<Entry> = when (this) {
    is FormValue.Plain -> formTexts(name, json).map { Entry.Text(name, it) }

    is FormValue.File -> listOf(Entry.File(name, file))

    is FormValue.Absent -> emptyList()

    is FormValue.Items -> items.flatMapIndexed { index, item -> item.entries(if (item is FormValue.Fields) "$name[$index]" else name) }

    is FormValue.Indexed -> list.entries(name).mapIndexed { index, entry ->
        when (entry) {
            is Entry.Text -> Entry.Text("$name[$index]", entry.text)
            is Entry.File -> Entry.File("$name[$index]", entry.file)
        }
    }

    is FormValue.Fields -> {
        val prefix = if (name.isEmpty()) "" else "$name."
        val entries = fields.flatMap { (key, value) -> value.entries(prefix + key) }
        // An object without entries would vanish. A browser sends its empty inputs, which Conform reads as absent.
        val emptyInput = fields.firstOrNull { (_, value) -> value is FormValue.Absent } ?: fields.firstOrNull()
        if (entries.isEmpty() && name.isNotEmpty() && emptyInput != null) listOf(Entry.Text(prefix + emptyInput.first, "")) else entries
    }
}

internal fun FormValue.Fields.toParameters(): List<Pair<String, String>> = entries("").map { entry ->
    require(entry is Entry.Text) { "The field ${printable(entry.name)} is a file, which only a multipart form can hold." }
    entry.name to entry.text
}

internal fun FormValue.Fields.textOf(name: String): String? {
    val own = fields.filter { (key) -> name == key || name.startsWith("$key.") || name.startsWith("$key[") }
    return (FormValue.Fields(own).entries("").find { it.name == name } as? Entry.Text)?.text
}

internal fun FormValue.Fields.toMultipart(): ActionBody = ActionBody.multipart {
    for (entry in entries("")) {
        when (entry) {
            is Entry.Text -> field(entry.name, entry.text)
            is Entry.File -> file(entry.name, entry.file)
        }
    }
}

internal fun FormValue.toJson(): JsonElement = when (this) {
    is FormValue.Plain -> json

    is FormValue.File -> throw IllegalArgumentException("JSON cannot hold a file.")

    is FormValue.Absent -> JsonNull

    is FormValue.Items -> JsonArray(items.map { it.toJson() })

    is FormValue.Indexed -> list.toJson()

    is FormValue.Fields -> {
        val sent = fields.filter { (_, value) -> value !is FormValue.Absent || value.sendsNull }
        JsonObject(sent.associate { (key, value) -> key to value.toJson() })
    }
}
