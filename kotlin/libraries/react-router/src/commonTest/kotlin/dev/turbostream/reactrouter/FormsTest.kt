package dev.turbostream.reactrouter

import dev.turbostream.generated.OpenEnumSerializer
import dev.turbostream.reactrouter.internal.forms.toParameters
import kotlinx.coroutines.flow.flow
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.test.runTest
import kotlinx.serialization.Serializable
import kotlinx.serialization.json.Json
import kotlin.test.Test
import kotlin.test.assertContains
import kotlin.test.assertEquals
import kotlin.test.assertFailsWith
import kotlin.time.Instant

/** How values are spelt, on every target. The generator's tests send generated forms to real parsers. */
class FormsTest {
    @Serializable(with = Topic.Serializer::class)
    enum class Topic(val rawValue: String?) {
        City("city"),
        Unknown(null),
        ;

        object Serializer : OpenEnumSerializer<Topic>("Topic", entries, Topic::rawValue)
    }

    @Serializable
    class Payment(val cents: Double, val isGift: Boolean = false, val topic: Topic? = null)

    class Line(val sku: String?) : FormFields {
        override fun FormWriter.writeFields() = field("sku", sku)
    }

    class ShopPage : RoutePage<Unit, Unit>(Route("shop"), listOf("shop")) {
        fun form(write: FormWriter.() -> Unit) = formSubmission("PUT", write)

        fun multipart(write: FormWriter.() -> Unit) = multipartSubmission(write = write)

        fun json(write: FormWriter.() -> Unit) = jsonSubmission(write = write)
    }

    private val host = ScriptedHost { response(200, if (it.startsWith("/shop")) ACTION_STREAM else ROUTES_STREAM) }
    private val site = host.client()
    private val sent: String get() = host.requests.last().body!!.bytes.decodeToString()

    @Test
    fun numbersAreSpeltAsInJavaScript() = runTest {
        val expected = listOf(
            2.0 to "2",
            2.5e7 to "25000000",
            -0.0 to "0",
            -1234.5 to "-1234.5",
            0.00001 to "0.00001",
            0.000001 to "0.000001",
            1.5e-7 to "1.5e-7",
            1e20 to "100000000000000000000",
            1e21 to "1e%2B21",
            2e23 to "2e%2B23",
            0.1 + 0.2 to "0.30000000000000004",
            Double.MAX_VALUE to "1.7976931348623157e%2B308",
            Double.MIN_VALUE to "5e-324",
        )
        for ((number, text) in expected) {
            assertEquals("cents=$text&isGift=false", site.bodyOf(Payment(number)).bytes.decodeToString())
            site.loadSettled(Page("/a") { query("n", number) })
            assertEquals("GET /a.data?n=$text", host.asked.last())
        }
    }

    @Test
    fun textAndWholeNumbersStayAsTheyAre() = runTest {
        site.loadSettled(Page("/a") { query("n", listOf("2.5E7", Long.MAX_VALUE, 2.5e7f, Double.NaN)) })
        assertEquals("GET /a.data?n=2.5E7&n=9223372036854775807&n=25000000&n=NaN", host.asked.last())
    }

    @Test
    fun anUnknownEntryIsRefusedInRequestsButNotInACache() {
        val attempts = listOf(
            { site.bodyOf(Payment(1.0, topic = Topic.Unknown)) },
            { Page("/a") { query("topic", Topic.Unknown) } },
            { Page("/a") { query("topic", listOf(Topic.City, Topic.Unknown)) } },
            { ShopPage().json { field("topic", Topic.Unknown) } },
        )
        for (attempt in attempts) assertContains(assertFailsWith<IllegalArgumentException> { attempt() }.message!!, "entry of Topic")
        assertEquals("\"\"", Json.encodeToString(Topic.Unknown))
    }

    @Test
    fun aFormHasConformsNamesAndItsOwnMethod() = runTest {
        val submission = ShopPage().form {
            checkbox("a", true)
            checkbox("b", false)
            checkbox("c", false, whenFalse = "")
            field("tags", listOf(Topic.City, Topic.City))
            nested("lines", listOf(Line(null), Line("x")))
        }
        site.submit(submission)
        assertEquals("PUT /shop.data", host.asked.single())
        assertEquals("a=on&c=&tags=city&tags=city&lines%5B0%5D.sku=&lines%5B1%5D.sku=x", sent)
        assertFailsWith<IllegalArgumentException> { ShopPage().form { checkboxThatDefaultsToTrue("a", false) } }
    }

    @Test
    fun jsonTellsNullFromAbsent() = runTest {
        val submission = ShopPage().json {
            field<String?>("a", null)
            field<String?>("b", null, sendsNull = true)
            nested("lines", listOf(Line(null), Line("x")))
        }
        site.submit(submission)
        assertEquals("""{"b":null,"lines":[{},{"sku":"x"}]}""", sent)
    }

    @Test
    fun aFileIsReadOnlyWhileItIsSent() = runTest {
        var reads = 0
        val chunks = flow { emit("read ${++reads}".encodeToByteArray()) }
        site.submit(ShopPage().multipart { file("photo", FormFile("a.txt", chunks)) })
        assertEquals(0, reads)
        val body = host.requests.single().body!!.chunks.toList().joinToString("") { it.decodeToString() }
        assertContains(body, "name=\"photo\"; filename=\"a.txt\"\r\nContent-Type: application/octet-stream\r\n\r\nread 1\r\n")
    }

    @Test
    fun valuesAtTheEdgeAreSentAsJavaScriptReadsThemOrAreRefusedByName() {
        fun sent(write: FormWriter.() -> Unit) = ActionBody.form(FormWriter.collect(write).toParameters()).bytes.decodeToString()
        assertEquals("text=a%EF%BF%BD%F0%9F%98%80", sent { field("text", "a" + Char(0xD800) + "😀") })
        assertEquals("at=%2B010000-01-01T00%3A00%3A00Z", sent { field("at", Instant.fromEpochSeconds(253_402_300_800)) })
        assertContains(assertFailsWith<IllegalArgumentException> { sent { field("price", Double.NaN) } }.message.orEmpty(), "price")
        assertContains(assertFailsWith<IllegalArgumentException> { sent { nonEmpty("tags", emptyList<Int>()) } }.message.orEmpty(), "tags")
    }
}
