package example.news.ui

import androidx.compose.foundation.isSystemInDarkTheme
import androidx.compose.material3.MaterialTheme
import androidx.compose.material3.Typography
import androidx.compose.material3.darkColorScheme
import androidx.compose.material3.lightColorScheme
import androidx.compose.runtime.Composable
import androidx.compose.ui.graphics.Color
import androidx.compose.ui.text.TextStyle
import androidx.compose.ui.text.font.FontFamily
import androidx.compose.ui.text.font.FontWeight

private val Paper = Color(0xFFFCFBF8)

private val Light = lightColorScheme(
    primary = Color(0xFF0B5C73),
    primaryContainer = Color(0xFFD3ECF3),
    onPrimaryContainer = Color(0xFF063542),
    background = Paper,
    surface = Paper,
    surfaceVariant = Color(0xFFE9E7E1),
    outlineVariant = Color(0xFFDDDAD2),
)
private val Dark = darkColorScheme(primary = Color(0xFF8AD0E4), primaryContainer = Color(0xFF0B4A5C))

private fun TextStyle.inPrint() = copy(fontFamily = FontFamily.Serif, fontWeight = FontWeight.Bold)

private val Type = with(Typography()) { copy(headlineMedium = headlineMedium.inPrint(), titleLarge = titleLarge.inPrint()) }

@Composable
fun NewsTheme(content: @Composable () -> Unit) {
    MaterialTheme(colorScheme = if (isSystemInDarkTheme()) Dark else Light, typography = Type, content = content)
}
