package dev.turbostream.reactrouter.internal.html

import dev.turbostream.TurboStreamSyntaxError
import dev.turbostream.internal.base.Words
import dev.turbostream.internal.reader.StreamNode
import dev.turbostream.internal.reader.StreamReader
import dev.turbostream.internal.values.UnguessableKey

/** Reads the scripts of the pages that hold JSON in place of a stream: Remix without single fetch, and React Router's data mode. */
internal class JsonScripts(private val reader: StreamReader) {
    private val frames by lazy(LazyThreadSafetyMode.NONE, reader::jsonFrames)

    /** By route id and key, under a hash that a page cannot choose. */
    private val promises = HashMap<UnguessableKey, StreamNode>()

    var hasRoot: Boolean = false
        private set

    /** [script] is what follows [opening]. */
    fun read(opening: String, script: ScriptText) {
        when (opening) {
            REMIX_CONTEXT -> remixContext(script)
            DATA_MODE -> deliver(if (script.take("JSON.parse(")) parsedLiteral(script) else json(script))
            else -> settleAll(script)
        }
    }

    private fun deliver(root: StreamNode) {
        hasRoot = true
        frames.deliverRoot(root)
    }

    private fun remixContext(script: ScriptText) {
        // With single fetch the context has no state, and a stream follows.
        if (!script.take("{") || !findState(script)) return
        val state = json(script)
        script.skipExpression(stops = "")
        script.expect("}")

        val deferred = LinkedHashMap<UnguessableKey, ArrayList<Pair<StreamNode, StreamNode>>>()
        while (script.peek() != '\u0000') {
            when {
                script.take("Object.assign(__remixContext.state.loaderData[") ->
                    deferredFields(script, deferred.getOrPut(UnguessableKey(text(json(script)))) { ArrayList() })

                script.take(SETTLE) -> settle(script)

                else -> script.skipExpression()
            }
            script.at++
        }
        val routes = state.fields()?.get("loaderData")?.fields()
        for ((id, fields) in deferred) {
            val data = routes?.get(id.text)
            if (data?.fields() == null) throw BadScript("defers data of a route that has none")
            frames.assign(data, fields)
        }
        deliver(state)
    }

    private fun findState(script: ScriptText): Boolean {
        do {
            if (script.take("\"state\":") || script.take("state:")) return script.peek() == '{'
            script.skipExpression()
        } while (script.take(","))
        return false
    }

    private fun deferredFields(script: ScriptText, fields: MutableList<Pair<StreamNode, StreamNode>>) {
        script.expect("],{")
        while (!script.take("}")) {
            val key = json(script, stops = ":")
            // Refuses a key that is no string.
            text(key)
            script.expect(":__remixContext.")
            val promise = frames.newPromise()
            if (script.take("n(")) {
                promises[nameOfPromise(script)] = promise
            } else {
                script.expect("p(")
                outcome(script, promise)
            }
            script.expect(")")
            script.take(",")
            fields.add(key to promise)
        }
    }

    private fun settleAll(script: ScriptText) {
        do {
            settle(script)
            script.expect(")")
            script.take(";") || script.take(",")
        } while (LATER_OPENINGS.any(script::take))
    }

    private fun settle(script: ScriptText) {
        val promise = promises[nameOfPromise(script)] ?: throw TurboStreamSyntaxError(
            TurboStreamSyntaxError.Kind.Reference,
            0,
            script.pageOffset,
            "A script of the page settles a promise that was never sent. Save the page's source as the server sent it",
        )
        script.expect(",")
        outcome(script, promise)
    }

    private fun nameOfPromise(script: ScriptText): UnguessableKey {
        val routeId = text(json(script))
        script.expect(",")
        return UnguessableKey("${routeId.length}:$routeId${text(json(script))}")
    }

    /** Remix writes a value, or `!1` and an error. */
    private fun outcome(script: ScriptText, promise: StreamNode) {
        val isRejected = script.take("!1,")
        val value = if (script.take("undefined")) frames.undefined else json(script)
        val message = if (isRejected) value.fields()?.get("message")?.text() else null
        frames.settle(promise, isRejected, message?.let(frames::newError) ?: value)
    }

    private fun text(node: StreamNode): String = node.text() ?: throw BadScript("names a route or a key by something other than a string")

    private fun json(script: ScriptText, stops: String = ",;"): StreamNode {
        val from = script.at
        script.skipExpression(stops)
        val start = reader.size
        script.bytes.copyInto(reader.reserve(script.at - from + 1), start, from, script.at)
        try {
            return frames.readValue(start + script.at - from)
        } catch (refusal: TurboStreamSyntaxError) {
            throw refusal.inPageAt(script.pageOffset + from + refusal.offset - start)
        }
    }

    private fun parsedLiteral(script: ScriptText): StreamNode {
        val noLiteral = "passes JSON.parse something other than one string literal"
        val literal = StringLiteral(reader)
        literal.begin(script.peek().takeIf { it in QUOTES } ?: throw BadScript(noLiteral))
        val words = Words(script.bytes)
        do {
            script.at = literal.copy(script.bytes, words, script.at + 1, script.end, script.pageOffset)
            if (script.at >= script.end) throw BadScript("ends inside a string")
        } while (!literal.accept(script.charAt(script.at), script.pageOffset + script.at))
        script.at++
        if (!script.take(")") && !script.take(",)")) throw BadScript(noLiteral)
        return literal.handOver(frames::readValue)
    }

    companion object {
        const val REMIX_CONTEXT = "window.__remixContext="
        private const val DATA_MODE = "window.__staticRouterHydrationData="
        private const val SETTLE = "__remixContext.r("

        val FIRST_OPENINGS: List<String> = listOf(REMIX_CONTEXT, DATA_MODE)
        val LATER_OPENINGS: List<String> = listOf(SETTLE, "window.$SETTLE")
    }
}
