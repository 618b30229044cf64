package example.news.ui

import androidx.compose.foundation.layout.fillMaxWidth
import androidx.compose.foundation.layout.imePadding
import androidx.compose.foundation.text.KeyboardOptions
import androidx.compose.material3.Button
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.OutlinedTextField
import androidx.compose.material3.Surface
import androidx.compose.material3.Text
import androidx.compose.runtime.Composable
import androidx.compose.ui.Modifier
import androidx.compose.ui.res.stringResource
import androidx.compose.ui.text.input.KeyboardType
import androidx.compose.ui.text.input.PasswordVisualTransformation
import example.news.R

@Composable
fun SignInScreen(model: SignInViewModel) {
    val problem = problemOf(model.sent)
    val wide = Modifier.fillMaxWidth()
    Surface {
        Centered(Modifier.imePadding()) {
            Text(stringResource(R.string.app_name), style = MaterialTheme.typography.headlineMedium)
            Text(stringResource(R.string.sign_in_hint), color = MaterialTheme.colorScheme.onSurfaceVariant)
            OutlinedTextField(model.name, { model.name = it }, wide, label = { Text(stringResource(R.string.name)) }, singleLine = true)
            OutlinedTextField(
                model.password,
                { model.password = it },
                wide,
                label = { Text(stringResource(R.string.password)) },
                visualTransformation = PasswordVisualTransformation(),
                keyboardOptions = KeyboardOptions(keyboardType = KeyboardType.Password),
                singleLine = true,
            )
            if (problem != null) Text(problem, color = MaterialTheme.colorScheme.error)
            Button(model::signIn, wide, enabled = !model.isSending) { Text(stringResource(R.string.sign_in)) }
        }
    }
}
