package dev.turbostream.store

/**
 * What became of a submit.
 *
 * @param A what the action returns.
 */
public sealed interface Outcome<out A> {
    /** The action returned [data] with a status below 400. */
    public class Success<out A> internal constructor(public val data: A) : Outcome<A> {
        override fun toString(): String = "Success($data)"
    }

    /** The action returned [data], such as a form's errors, with a [status] of 400 or more. */
    public class Rejected<out A> internal constructor(public val data: A, public val status: Int) : Outcome<A> {
        override fun toString(): String = "Rejected($status, $data)"
    }

    /** The action redirected to the absolute URL [location]. If that is a page of the site, the store has loaded it. */
    public class Redirected internal constructor(public val location: String) : Outcome<Nothing> {
        override fun toString(): String = "Redirected($location)"
    }

    /** The action of another page redirected to the sign-in page; see [RouterStore.signInRequest]. */
    public data object NeedsSignIn : Outcome<Nothing>

    /** The action threw, or its answer did not come or could not be read. Unless it [mayHaveRun], it is safe to submit again. */
    public class Failed internal constructor(public val error: Throwable, public val mayHaveRun: Boolean) : Outcome<Nothing> {
        override fun toString(): String = "Failed($error, mayHaveRun=$mayHaveRun)"
    }
}

/** What the action returned, such as a form's errors, whatever its status. Null if it redirected or failed. */
public val <A> Outcome<A>.data: A?
    get() = when (this) {
        is Outcome.Success -> data
        is Outcome.Rejected -> data
        else -> null
    }

/** Why the action failed, or null. */
public val Outcome<*>.error: Throwable? get() = (this as? Outcome.Failed)?.error

/** The absolute URL that the action redirected to, for `pageAt`. Otherwise null. */
public val Outcome<*>.location: String? get() = (this as? Outcome.Redirected)?.location
