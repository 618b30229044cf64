package dev.turbostream.store

import dev.turbostream.reactrouter.Destination

/**
 * The site has redirected to its sign-in page.
 *
 * @property refusedPage the page whose loader or action redirected.
 * @property location the absolute URL that it redirected to, with any query such as `redirectTo`.
 */
public class SignInRequest internal constructor(public val refusedPage: Destination<*, *>, public val location: String) {
    override fun toString(): String = "SignInRequest($refusedPage)"
}
