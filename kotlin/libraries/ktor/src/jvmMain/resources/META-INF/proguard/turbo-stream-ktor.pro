# The setup for the OkHttp engine is used only when the app has that engine.
-dontwarn dev.turbostream.ktor.internal.OkHttpEngineSetup*
