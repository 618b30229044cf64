# No rule is needed for turbo-stream or for the app's classes, as their serializers are chosen at compile time.
# R8 reads the dependencies' own rules from their jars. On Android, these come from the default rules.
-keepclassmembers enum * { public static **[] values(); }
-dontwarn okhttp3.**,kotlinx.coroutines.**,kotlin.**
-keep class MainKt { public static void main(java.lang.String[]); }
