plugins {
    id("com.android.application") version "9.0.0" apply false
    kotlin("plugin.compose") version "2.4.21" apply false
    kotlin("plugin.serialization") version "2.4.21" apply false
}
