import kotlin.js.ExperimentalWasmJsInterop
import kotlin.js.js

@OptIn(ExperimentalWasmJsInterop::class)
private fun pageOrigin(): String? = js("typeof location === 'undefined' ? null : location.origin")

suspend fun main() {
    readSavedResponse()
    pageOrigin()?.let { visit(it) }
}
