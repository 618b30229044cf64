package dev.turbostream.reactrouter

import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.internal.forms.FormValue
import dev.turbostream.reactrouter.internal.forms.REQUEST_JSON
import dev.turbostream.reactrouter.internal.forms.toJson
import dev.turbostream.reactrouter.internal.forms.withJavaScriptYears
import kotlinx.serialization.SerializationStrategy
import kotlinx.serialization.json.JsonPrimitive
import kotlinx.serialization.serializer
import kotlin.time.Instant

/** A generated form, query, or object inside a form. */
public interface FormFields {
    /** Writes each field under the server's name for it. */
    public fun FormWriter.writeFields()
}

/**
 * Collects the fields of a request for generated code. A null is left out, or with `sendsNull` is sent as JSON's null.
 *
 * Each function throws [IllegalArgumentException] for a value that the server would misread, such as an enum's unknown entry.
 */
public class FormWriter private constructor() {
    private val fields = ArrayList<Pair<String, FormValue>>()
    private var arguments: Any? = null

    /** Sets what [PageSubmission.arguments] gives. It is not sent. */
    public fun arguments(value: Any) {
        arguments = value
    }

    /** Adds text, a number, a date, an enum or a boolean in words, or a list of them. */
    public inline fun <reified T> field(name: String, value: T, sendsNull: Boolean = false) {
        field(name, value, serializer<T>(), sendsNull)
    }

    @PublishedApi
    internal fun <T> field(name: String, value: T, serializer: SerializationStrategy<T>, sendsNull: Boolean) {
        val items = value as? Collection<*> ?: listOf(value)
        require(items.none { it is Double && !it.isFinite() }) { "The field ${printable(name)} is NaN or infinite, which cannot be sent." }
        val json = value?.let { REQUEST_JSON.encodeToJsonElement(serializer, it) }
        add(name, json?.let { FormValue.Plain(if (items.any { item -> item is Instant }) withJavaScriptYears(it) else it) }, sendsNull)
    }

    /** Adds `on` for true. False is [whenFalse], and by default no field, as a browser sends it. */
    public fun checkbox(name: String, value: Boolean?, whenFalse: String? = null) {
        field(name, value?.let { if (it) "on" else whenFalse })
    }

    /** Adds a checkbox that the server takes for true when it is absent, so that no form can say false. */
    public fun checkboxThatDefaultsToTrue(name: String, value: Boolean?) {
        require(value != false) { "The field ${printable(name)} cannot be false, as the server reads an unchecked box as true." }
        checkbox(name, value)
    }

    /** Adds a file. */
    public fun file(name: String, value: FormFile?) {
        add(name, value?.let(FormValue::File))
    }

    /** Adds files under one name. */
    public fun file(name: String, values: Collection<FormFile>?) {
        add(name, values?.let { FormValue.Items(it.map(FormValue::File)) })
    }

    /** Adds an object. */
    public fun nested(name: String, value: FormFields?, sendsNull: Boolean = false) {
        add(name, value?.let(::fieldsOf), sendsNull)
    }

    /** Adds a list of objects. */
    public fun nested(name: String, values: Collection<FormFields>?, sendsNull: Boolean = false) {
        add(name, values?.let { FormValue.Items(it.map(::fieldsOf)) }, sendsNull)
    }

    /** Sends the lists that [write] adds as `name[0]` and so on, for a parser that takes a name which comes once for no list. */
    public fun indexed(write: FormWriter.() -> Unit) {
        for ((name, value) in collect(write).fields) add(name, FormValue.Indexed(value))
    }

    /** Sends each value that [write] adds as the text of its JSON, for a parser that reads fields in that way. */
    public fun asJson(write: FormWriter.() -> Unit) {
        for ((name, value) in collect(write).fields) {
            val isLeftOut = value is FormValue.Absent && !value.sendsNull
            add(name, if (isLeftOut) value else FormValue.Plain(JsonPrimitive(value.toJson().toString())))
        }
    }

    /** Returns [values], unless they are empty: nothing would be sent, and the server would take its default. */
    public fun <C : Collection<*>?> nonEmpty(name: String, values: C): C {
        require(values?.isEmpty() != true) { "The field ${printable(name)} cannot be empty, as the server would take its default." }
        return values
    }

    private fun add(name: String, value: FormValue?, sendsNull: Boolean = false) {
        fields.add(name to (value ?: FormValue.Absent(sendsNull)))
    }

    internal companion object {
        fun collect(write: FormWriter.() -> Unit): FormValue.Fields = FormValue.Fields(FormWriter().apply(write).fields)

        fun <A> submission(
            page: Destination<*, Submitted<A>>,
            write: FormWriter.() -> Unit,
            encode: (FormValue.Fields) -> ActionBody,
        ): PageSubmission<A> = with(FormWriter().apply(write)) { PageSubmission(page, FormValue.Fields(fields), arguments, encode) }

        fun fieldsOf(form: FormFields): FormValue.Fields = collect { with(form) { writeFields() } }
    }
}
