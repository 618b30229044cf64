package dev.turbostream.reactrouter.internal.html

/**
 * What a page says of itself.
 *
 * @property holdsJson its data is JSON, as on a site without `.data` URLs.
 * @property isSpaShell it is the one page that a single-page app serves for every path.
 * @property isStatic its site has no server (`ssr: false`), so it is a file.
 * @property namesFolderData its site names a folder's data `_.data`, by a future flag.
 * @property apiOrigin where a single-page app gets its data.
 */
internal data class PageTraits(
    val holdsJson: Boolean = false,
    val isSpaShell: Boolean = false,
    val isStatic: Boolean = false,
    val namesFolderData: Boolean = false,
    val hasServerComponents: Boolean = false,
    val basename: String? = null,
    val apiOrigin: String? = null,
)

/** Reads the object that a page assigns to the router's context. Traits are only hints, so what is not understood is left out. */
internal fun readTraits(context: ScriptText): PageTraits {
    var traits = PageTraits()
    if (!context.take("{")) return traits
    do {
        when (context.takeExpression(stops = ":,").trim('"')) {
            "isSpaMode" -> traits = traits.copy(isSpaShell = context.takeValue() == "true")
            "ssr" -> traits = traits.copy(isStatic = context.takeValue() == "false")
            "basename" -> traits = traits.copy(basename = context.takeValue().trim('"'))
            "unstable_apiServerOrigin" -> traits = traits.copy(apiOrigin = context.takeValue().trim('"').takeIf { "://" in it })
            "future" -> traits = traits.copy(namesFolderData = FOLDER_DATA_FLAG in context.takeValue())
            else -> context.skipExpression()
        }
    } while (context.take(","))
    return traits
}

/** Its prefix is `unstable_` or `v8_`, by version. */
private const val FOLDER_DATA_FLAG = "_trailingSlashAwareDataRequests\":true"

private fun ScriptText.takeValue(): String = if (take(":")) takeExpression(stops = ",") else ""

private fun ScriptText.takeExpression(stops: String): String {
    val start = at
    skipExpression(stops)
    return bytes.decodeToString(start, at).trim()
}
