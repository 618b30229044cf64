package example.news.ui

import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.imePadding
import androidx.compose.foundation.text.KeyboardOptions
import androidx.compose.material3.Button
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.material3.TextButton
import androidx.compose.runtime.Composable
import androidx.compose.runtime.getValue
import androidx.compose.runtime.mutableStateOf
import androidx.compose.runtime.remember
import androidx.compose.runtime.rememberCoroutineScope
import androidx.compose.runtime.saveable.rememberSaveable
import androidx.compose.runtime.setValue
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.input.KeyboardType
import androidx.compose.ui.text.input.PasswordVisualTransformation
import androidx.compose.ui.text.input.VisualTransformation
import androidx.lifecycle.compose.collectAsStateWithLifecycle
import dev.turbostream.store.Outcome
import dev.turbostream.store.RouterStore
import dev.turbostream.store.data
import example.news.LoginPage
import example.news.LoginRoute
import example.news.R
import kotlinx.coroutines.launch

@Composable
fun SignInScreen(store: RouterStore, onBrowserSignIn: () -> Unit) {
    var name by rememberSaveable { mutableStateOf("") }
    var password by remember { mutableStateOf("") }
    var outcome by remember { mutableStateOf<Outcome<LoginRoute.ActionData>?>(null) }
    val submissions by store.submissions.collectAsStateWithLifecycle()
    val scope = rememberCoroutineScope()
    fun problemWith(field: String) = outcome?.data?.takeIf { it.field == field }?.problem
    fun signIn() {
        scope.launch {
            outcome = store.submit(LoginPage().form(name, password))
            password = ""
        }
    }
    Surface {
        Centered(Modifier.imePadding()) {
            Text(stringResource(R.string.app_name), style = MaterialTheme.typography.headlineMedium)
            Text(stringResource(R.string.sign_in_hint), color = MaterialTheme.colorScheme.onSurfaceVariant)
            Field(stringResource(R.string.name), name, problemWith("name")) { name = it }
            Field(stringResource(R.string.password), password, problemWith("password"), isSecret = true) { password = it }
            if (outcome is Outcome.Failed) Text(stringResource(R.string.send_failed), color = MaterialTheme.colorScheme.error)
            Button(::signIn, Modifier.fillMaxWidth(), enabled = submissions.isEmpty()) { Text(stringResource(R.string.sign_in)) }
            TextButton(onBrowserSignIn) { Text(stringResource(R.string.use_browser)) }
        }
    }
}

@Composable
private fun Field(label: String, text: String, problem: String?, isSecret: Boolean = false, onChange: (String) -> Unit) {
    OutlinedTextField(
        text,
        onChange,
        Modifier.fillMaxWidth(),
        label = { Text(label) },
        supportingText = problem?.let { { Text(it) } },
        isError = problem != null,
        visualTransformation = if (isSecret) PasswordVisualTransformation() else VisualTransformation.None,
        keyboardOptions = KeyboardOptions(keyboardType = if (isSecret) KeyboardType.Password else KeyboardType.Text),
        singleLine = true,
    )
}
