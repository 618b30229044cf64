package example.news.data

import android.content.SharedPreferences
import okhttp3.Cookie
import okhttp3.CookieJar
import okhttp3.HttpUrl

/** Keeps the cookies of one site across restarts. */
class StoredCookies(private val preferences: SharedPreferences) : CookieJar {
    override fun saveFromResponse(url: HttpUrl, cookies: List<Cookie>) {
        val editor = preferences.edit()
        for (cookie in cookies) editor.putString("${url.host} ${cookie.name}", cookie.toString())
        editor.apply()
    }

    override fun loadForRequest(url: HttpUrl): List<Cookie> = preferences.all
        .filterKeys { it.startsWith("${url.host} ") }
        .mapNotNull { (_, text) -> Cookie.parse(url, text.toString()) }
        .filter { it.matches(url) && it.expiresAt > System.currentTimeMillis() }

    fun clear() = preferences.edit().clear().apply()
}
