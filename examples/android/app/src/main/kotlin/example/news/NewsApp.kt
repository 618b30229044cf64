package example.news

import android.app.Application
import example.news.data.News
import example.news.data.SavedStory
import example.news.data.StoredCookies
import okhttp3.Interceptor
import okhttp3.OkHttpClient

class NewsApp : Application() {
    lateinit var news: News
        private set

    override fun onCreate() {
        super.onCreate()
        connect()
    }

    /** Tests call this again, to start as a new process would and with a [network] of their own. */
    fun connect(network: Interceptor? = null) {
        val http = OkHttpClient.Builder().cookieJar(StoredCookies(getSharedPreferences("cookies", MODE_PRIVATE)))
        if (network != null) http.addInterceptor(network)
        news = News(http.build(), getString(R.string.site_url), SavedStory(filesDir.resolve("story.json")))
    }
}
