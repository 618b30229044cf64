package dev.turbostream.reactrouter

/**
 * A page's action together with what to send to it. A generated page has a function for each of its action's intents, which
 * makes one of these for [RouterClient.submit].
 *
 * @param A what the action returns.
 */
public class PageSubmission<out A> internal constructor(internal val page: Destination<*, Submitted<A>>, internal val body: ActionBody) {
    /** Shows no field, as a form often holds a password. */
    override fun toString(): String = "PageSubmission($page)"
}
