package example.news

import android.app.Application
import example.news.data.News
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
        news = News(http, getString(R.string.site_url), noBackupFilesDir, scope)
    }
}
