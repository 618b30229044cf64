package dev.turbostream.okhttp

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.BlockingCaller
import dev.turbostream.reactrouter.Destination
import dev.turbostream.reactrouter.RouterClient
import kotlinx.coroutines.runBlocking

/** [RouterClient.loadSettled] for code that has no coroutine. It blocks, so do not call it on a UI thread. Java has [BlockingRouterClient]. */
public fun <L> RouterClient.loadBlocking(page: Destination<L, *>): L = runBlocking(BlockingCaller(BLOCKING)) { loadSettled(page) }

/** [RouterClient.submit] for code that has no coroutine. [RouterClient.bodyOf] makes the body of a class. */
public fun <A> RouterClient.submitBlocking(page: Destination<*, A>, body: ActionBody = ActionBody.form()): A =
    runBlocking(BlockingCaller(BLOCKING)) { submit(page, body) }
