package dev.turbostream.reactrouter.internal.discovery

import dev.turbostream.reactrouter.ActionBody
import dev.turbostream.reactrouter.DataUrlStyle
import dev.turbostream.reactrouter.internal.client.Call
import dev.turbostream.reactrouter.internal.client.Purpose
import dev.turbostream.reactrouter.internal.client.Reply
import dev.turbostream.reactrouter.internal.client.traits
import dev.turbostream.reactrouter.internal.url.SitePage
import kotlinx.coroutines.flow.MutableStateFlow
import kotlinx.coroutines.flow.update

/** The facts that all the calls of one client share. */
internal class SiteKnowledge {
    private val learned = MutableStateFlow(SiteFacts())

    val facts: SiteFacts get() = learned.value

    fun learnFrom(reply: Reply) {
        learned.update { it.after(reply) }
    }
}

/** The requests of one [call], whose replies add to what is known of the site. */
internal class LearningRequests(val call: Call, val knowledge: SiteKnowledge) {
    private val settings = call.session.settings

    /** Null while nothing has shown it. */
    val hasDataUrls: Boolean? get() = settings.hasDataUrls ?: knowledge.facts.hasDataUrls

    /** A caller who has said where the data is gets no request that looks for it elsewhere. */
    val mayProbe: Boolean get() = settings.hasDataUrls == null

    suspend fun html(page: SitePage, purpose: Purpose = Purpose.Html): Reply = call.html(page, purpose).also(knowledge::learnFrom)

    suspend fun action(page: SitePage, style: DataUrlStyle, body: ActionBody): Reply =
        call.action(page, style, body).also(knowledge::learnFrom)
}

/** Whether the reply is a page of a site that has its data as JSON, and so has no `.data` URLs. */
internal val Reply.isJsonPage: Boolean get() = traits.holdsJson

/** Throws if a probe failed for a passing reason. Going on without its answer could return another page's data. */
internal fun Reply.orThrowIfInconclusive(): Reply = when {
    this is Reply.Broken -> throw failure
    this is Reply.NoData && isTransientError -> throw failure
    else -> this
}
