package dev.turbostream.reactrouter

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.reactrouter.internal.forms.FormValue
import dev.turbostream.reactrouter.internal.forms.textOf
import dev.turbostream.reactrouter.internal.forms.toParameters
import dev.turbostream.reactrouter.internal.url.decodeComponent
import dev.turbostream.reactrouter.internal.url.decodeParameters
import dev.turbostream.reactrouter.internal.url.escape
import kotlinx.serialization.json.JsonPrimitive

/**
 * A page's action together with what to send to it. A generated page has a function for each of its action's intents, which
 * makes one of these for [RouterClient.submit].
 *
 * @param A what the action returns.
 * @property page the page whose action it calls.
 */
public class PageSubmission<out A> internal constructor(
    public val page: Destination<*, Submitted<A>>,
    private val form: FormValue.Fields,
    @PublishedApi internal val typedArguments: Any?,
    private val encode: (FormValue.Fields) -> ActionBody,
) {
    internal val body: ActionBody = encode(form)

    /** The text of the field [name], as JavaScript's `formData.get` gives it. Null if the field is absent, or is a file. */
    public operator fun get(name: String): String? = form.textOf(name)

    /** What the generated function was given, as in `arguments<StoryPage.CommentArguments>()`. Null for another function's class. */
    public inline fun <reified T : Any> arguments(): T? = typedArguments as? T

    /** The body with further [fields]. The form's own come first. */
    internal fun bodyWith(fields: Map<String, String>): ActionBody {
        val added = fields.filterKeys { this[it] == null }.map { (name, text) -> name to FormValue.Plain(JsonPrimitive(text)) }
        return if (added.isEmpty()) body else encode(FormValue.Fields(form.fields + added))
    }

    /** Shows no field, as a form often holds a password. */
    override fun toString(): String = "PageSubmission($page)"
}

/** A submission of [body]. Only a URL-encoded form has fields to read, or can be given more. */
@InternalTurboStreamApi
public fun <A> RoutePage<*, A>.submissionOf(body: ActionBody): PageSubmission<A> {
    val isForm = body.isInMemory && body.contentType == ActionBody.form().contentType
    val parameters = if (isForm) decodeParameters(escape(body.bytes.decodeToString(), "/?")) else emptyList()
    val fields = parameters.map { (name, text) -> name to FormValue.Plain(JsonPrimitive(text)) }
    return PageSubmission(this, FormValue.Fields(fields), typedArguments = null) { form ->
        require(isForm || form.fields.isEmpty()) { "A field can be added only to a form or a generated body. Add a header instead." }
        if (form.fields.size == fields.size) body else ActionBody.form(form.toParameters())
    }
}
