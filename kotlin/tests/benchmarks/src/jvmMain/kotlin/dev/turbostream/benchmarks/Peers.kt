package dev.turbostream.benchmarks

import com.alibaba.fastjson2.JSON
import com.fasterxml.jackson.module.kotlin.jacksonObjectMapper
import com.fasterxml.jackson.module.kotlin.jacksonTypeRef
import com.squareup.moshi.Moshi
import com.squareup.moshi.kotlin.reflect.KotlinJsonAdapterFactory
import okio.Buffer
import kotlin.jvm.JvmField

internal actual fun platformContest(work: String, input: Workload): Contest = when (work) {
    "jackson" -> jacksonObjectMapper().readerFor(jacksonTypeRef<List<Row>>()).let { reader ->
        Contest({ format.decodeFromByteArray(rows, input.stream) }, { reader.readValue<List<Row>>(input.json) })
    }

    "fastjson" -> againstPlainClasses(input) { JSON.parseArray(input.json, PlainRow::class.java) }

    "moshi" -> Moshi.Builder().addLast(KotlinJsonAdapterFactory()).build().adapter(Array<PlainRow>::class.java).let { adapter ->
        againstPlainClasses(input) { checkNotNull(adapter.fromJson(Buffer().write(input.json))).asList() }
    }

    "suspending" -> suspendingLoad(input)

    "store" -> storeLoad(input)

    "load" -> wholeLoad(input)

    "stored" -> coldStart(input)

    "phone" -> wholeLoadOnPhone(input)

    "phoneRoot" -> firstRootOnPhone(input)

    else -> error("The JVM has no contest named $work.")
}

/** The kind of class that these libraries fill fastest. */
public class PlainRow {
    @JvmField public var id: Int = 0

    @JvmField public var title: String = ""

    @JvmField public var slug: String = ""

    @JvmField public var summary: String = ""

    @JvmField public var category: String = ""

    @JvmField public var views: Int = 0

    @JvmField public var rating: Double = 0.0

    @JvmField public var published: Boolean = false

    @JvmField public var editor: String? = null

    @JvmField public var tags: List<String>? = null

    @JvmField public var author: PlainAuthor? = null
}

public class PlainAuthor {
    @JvmField public var id: Int = 0

    @JvmField public var name: String = ""

    @JvmField public var email: String = ""
}

private fun againstPlainClasses(input: Workload, peer: () -> List<PlainRow>): Contest {
    val ours = { format.decodeFromByteArray(rows, input.stream) }
    val converted = peer().map {
        val author = checkNotNull(it.author).run { Author(id, name, email) }
        with(it) { Row(id, title, slug, summary, category, views, rating, published, editor, checkNotNull(tags), author) }
    }
    check(converted == ours()) { "The rows differ." }
    return Contest(ours, peer, hasEqualResults = false)
}
