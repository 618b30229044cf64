package dev.turbostream.benchmarks

import dev.turbostream.JsPromise
import kotlinx.serialization.Serializable

@Serializable
internal data class Row(
    val id: Int,
    val title: String,
    val slug: String,
    val summary: String,
    val category: String,
    val views: Int,
    val rating: Double,
    val published: Boolean,
    val editor: String?,
    val tags: List<String>,
    val author: Author,
)

@Serializable
internal data class Author(val id: Int, val name: String, val email: String)

@Serializable
internal data class RowHead(val id: Int, val title: String, val views: Int)

@Serializable
internal class Later(val items: List<JsPromise<Author>>)

@Serializable
internal class Sooner(val items: List<Author>)

@Serializable
internal class StreamedScreen(val first: List<Row>, val rest: JsPromise<List<Row>>)

@Serializable
internal class WholeScreen(val first: List<Row>, val rest: List<Row>)
