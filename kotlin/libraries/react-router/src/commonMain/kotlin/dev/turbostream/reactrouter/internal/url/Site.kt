package dev.turbostream.reactrouter.internal.url

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.base.printable
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.Destination

/** An origin and a basename, and the rules for which URLs are its pages. */
@InternalTurboStreamApi
public class Site(baseUrl: String) {
    private val base = requireNotNull(Address.parse(baseUrl)?.takeIf { it.isHttp }) {
        "A site's URL begins with http:// or https:// and a host, and holds no credentials."
    }

    /** Empty, or a path without a slash at its end. */
    public val basename: String = base.path.trimEnd('/')

    public val origin: String get() = base.origin

    /** The page that a caller names by its URL or its data URL, or by such a path with or without the basename. */
    public fun page(pathOrUrl: String): SitePage {
        val path = if (Address.isPathOrQuery(pathOrUrl)) "/" + pathOrUrl.trim().removePrefix("/") else null
        val asGiven = pageOfDataUrl(base.resolve(path ?: pathOrUrl))
        val address = if (path == null || contains(asGiven)) asGiven else pageOfDataUrl(base.resolve(basename + path))
        require(contains(address)) { "The page ${printable(address.withoutCredentials(), 200)} is outside the site $origin$basename." }
        return SitePage(this, address)
    }

    /** The page of a call, with its query. A generated page's path never holds the basename, even if it begins alike. */
    public fun pageOf(destination: Destination<*, *>, isAction: Boolean = false): SitePage {
        // A generated page's path is already escaped, and has no query, so it needs no parsing.
        val address = if (destination.route ==
            null
        ) {
            page(destination.path).address
        } else {
            Address(origin, basename + destination.path, "", "")
        }
        val index = if (isAction && destination.route?.isIndex == true) "index" else ""
        val query = listOf(index, address.query, encodeParameters(destination.options.query)).filter { it.isNotEmpty() }.joinToString("&")
        return SitePage(this, Address(origin, address.path, query, ""))
    }

    /** The absolute URL of the page that a redirect from [from] leads to. The router leaves the basename out of its own. */
    internal fun redirectTarget(from: SitePage, location: String, lacksBasename: Boolean): String {
        val isRooted = Address.isPathOrQuery(location) && location.startsWith('/')
        // The router keeps the basename when no slash follows it, as in a redirect to the home page with a query.
        val keptBasename = listOf("?", "#", ".data").any { location.startsWith(basename + it) }
        val target = from.address.resolve(if (lacksBasename && isRooted && !keptBasename) basename + location else location)
        if (target.origin != origin) return if (Address.parse(location) != null) location else target.toString()
        // React Router 8 resolves a bare query against the data URL, and a proxy may redirect one data URL to another.
        return pageOfDataUrl(target).toString()
    }

    private fun pageOfDataUrl(url: Address): Address {
        val path = url.path.removeSuffix(".data")
        val isFolder = path != url.path && (path.endsWith("/_") || path == "$basename/_root")
        return Address(url.origin, if (isFolder) path.substringBeforeLast('_') else path, withoutRoutes(url.query), url.fragment)
    }

    /** Null for a URL outside the site. */
    public fun pageOrNull(url: String): SitePage? = Address.parse(url)?.takeIf(::contains)?.let { SitePage(this, it) }

    /**
     * What a link to one of the site's pages may mean, without the basename and most likely first. A path has two meanings if it
     * begins with the basename. Anything else has none, as does a malformed link.
     */
    internal fun readingsOf(link: String): List<Address> {
        val isPath = Address.isPathOrQuery(link)
        val isMalformed = (isPath && !link.trim().startsWith('/')) || BROKEN_ESCAPE in link.substringBefore('#').substringBefore('?')
        if (isMalformed) return emptyList()
        val address = pageOfDataUrl(base.resolve(link))
        val below = if (contains(address)) Address(origin, address.path.removePrefix(basename), address.query, "") else null
        return listOfNotNull(below, address.takeIf { isPath && basename.isNotEmpty() })
    }

    private fun contains(address: Address): Boolean = address.origin == origin && "${address.path}/".startsWith("$basename/")
}

@InternalTurboStreamApi
public class SitePage internal constructor(private val site: Site, address: Address) {
    internal val address: Address = Address(address.origin, address.path, withoutRoutes(address.query), "")

    public val url: String = this.address.toString()

    /** The same for every spelling of [url], such as `a%40b` in a generated page and `a@b` in a redirect. */
    internal val canonicalUrl: String
        get() = Address(address.origin, respell(address.path, "/"), respell(address.query.replace("+", "%20"), "&="), "").toString()

    public val isHome: Boolean = address.path.removeSuffix("/") == site.basename

    /** The styles that give this page different data URLs, safest first. */
    public val styles: List<DataUrlStyle> get() = DataUrlStyle.entries.distinctBy(::dataPath)

    public fun dataUrl(style: DataUrlStyle, routes: List<String>): String {
        // An empty list of routes would make Remix run no loader at all.
        val ids = routes.filter { it.isNotEmpty() }
        val filter = if (ids.isEmpty()) null else ids.joinToString(",", "_routes=", transform = ::encodeComponent)
        val query = listOfNotNull(address.query.ifEmpty { null }, filter).joinToString("&")
        return Address(address.origin, dataPath(style), query, "").toString()
    }

    private fun dataPath(style: DataUrlStyle): String {
        val path = address.path
        if (!isHome && !path.endsWith('/')) {
            // These two names would be taken for a folder's data.
            val name = path.substringAfterLast('/')
            return if (name == "_" || name == "_root") "${path.substringBeforeLast('/')}/%5F${name.drop(1)}.data" else "$path.data"
        }
        val folder = path.removeSuffix("/")
        return when {
            style == DataUrlStyle.Dot -> "$folder/.data"
            style == DataUrlStyle.ReactRouter8 -> "$folder/_.data"
            isHome && (folder.isEmpty() || style == DataUrlStyle.ReactRouter7) -> "$folder/_root.data"
            else -> "$folder.data"
        }
    }
}

private val BROKEN_ESCAPE = Regex("%(?![0-9A-Fa-f]{2})")

/** Stands in for the site of a page that names none. */
private const val NO_SITE = "https://site.invalid"

/** The URL of [destination] in one spelling, whatever site it is for. One that is not valid stays as it is, until it is loaded. */
internal fun normalUrlOf(destination: Destination<*, *>): String {
    val address = Address.parse(destination.path)
    if (address?.isHttp == false || destination.path.trim().replace('\\', '/').startsWith("//")) return destination.path
    return Site(address?.origin ?: NO_SITE).pageOf(destination).url.removePrefix(NO_SITE)
}

/** The ids of the only loaders to run: the call's own, else those of the data URL that was given for its page. */
internal fun routesOf(destination: Destination<*, *>): List<String> {
    if (destination.options.routes.isNotEmpty() || ".data" !in destination.path) return destination.options.routes
    val given = checkNotNull(Address.parse(NO_SITE)).resolve(destination.path)
    val filter = given.query.split('&').find(::isRoutesParameter)?.takeIf { given.path.endsWith(".data") } ?: return emptyList()
    return decodeComponent(filter.substringAfter('=', "")).split(',')
}

private fun isRoutesParameter(parameter: String): Boolean = decodeComponent(parameter.substringBefore('=')) == "_routes"

private fun withoutRoutes(query: String): String =
    if (query.isEmpty()) query else query.split('&').filterNot(::isRoutesParameter).joinToString("&")
