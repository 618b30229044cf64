package example.news

import android.app.Application
import example.news.data.News
import example.news.data.StoredCookies
import kotlinx.coroutines.CoroutineScope
import kotlinx.coroutines.MainScope
import okhttp3.OkHttpClient

class NewsApp : Application() {
    lateinit var news: News
        private set

    override fun onCreate() {
        super.onCreate()
        connect(OkHttpClient(), MainScope())
    }

    /** Tests call this again, to start as a new process would. */
    fun connect(http: OkHttpClient, scope: CoroutineScope) {
        val cookies = StoredCookies(getSharedPreferences("cookies", MODE_PRIVATE))
        news = News(http, cookies, getString(R.string.site_url), noBackupFilesDir.resolve("pages"), scope)
    }
}
