import dev.turbostream.reactrouter.ReactRouter
import news.ArticleRoute

private const val RESPONSE = """
[{"_1":2},"routes/article",{"_3":4},"data",{"_5":6,"_7":8,"_9":10},"title","Hello","published",["D",0],"comments",[]]
"""

fun readSavedResponse() {
    val article = ReactRouter.parse(RESPONSE).data(ArticleRoute)
    check(article.title == "Hello")
    println("${article.title}, of ${article.published}")
}
