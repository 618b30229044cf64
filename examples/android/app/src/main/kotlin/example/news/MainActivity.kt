package example.news

import android.content.Intent
import android.net.Uri
import android.os.Bundle
import android.widget.Toast
import androidx.activity.ComponentActivity
import androidx.activity.compose.setContent
import androidx.activity.enableEdgeToEdge
import androidx.browser.customtabs.CustomTabsIntent
import androidx.lifecycle.lifecycleScope
import dev.turbostream.store.SignInException
import example.news.ui.NewsTheme
import example.news.ui.Screens
import kotlinx.coroutines.channels.Channel
import kotlinx.coroutines.launch

class MainActivity : ComponentActivity() {
    private val news get() = (application as NewsApp).news
    private val links = Channel<String>(Channel.UNLIMITED)

    override fun onCreate(savedInstanceState: Bundle?) {
        super.onCreate(savedInstanceState)
        enableEdgeToEdge()
        if (savedInstanceState == null) open(intent)
        addOnNewIntentListener(::open)
        lifecycleScope.launch { news.toasts.collect(::toast) }
        setContent { NewsTheme { Screens(news, links, onBrowserSignIn = ::startSignIn) } }
    }

    private fun open(intent: Intent) {
        val url = intent.dataString ?: return
        if (news.browserSignIn.isCallback(url)) finishSignIn(url) else links.trySend(url)
    }

    private fun startSignIn() {
        lifecycleScope.launch { CustomTabsIntent.Builder().build().launchUrl(this@MainActivity, Uri.parse(news.browserSignIn.start())) }
    }

    private fun finishSignIn(callback: String) = lifecycleScope.launch {
        try {
            news.browserSignIn.finish(callback)
        } catch (_: SignInException) {
            toast(getString(R.string.sign_in_failed))
        }
    }

    private fun toast(text: String) = Toast.makeText(this, text, Toast.LENGTH_SHORT).show()
}
