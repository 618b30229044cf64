-injars target/classes(**.class)
-injars target/dependency(**.jar;!META-INF/**,!module-info.class)
-outjars target/shrunk.jar
-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.logging.jmod(!**.jar;!module-info.class)
-printmapping target/mapping.txt

# No rule is needed for turbo-stream or for the app's classes, as their serializers are chosen at compile time.
-keep class MainKt { public static void main(java.lang.String[]); }

# As in Android's default rules. Its optional platforms are not on this classpath, and R8 reads these lines from the jars.
-keepclassmembers enum * { public static **[] values(); }
-keepclassmembers class kotlinx.coroutines.** { volatile <fields>; }
-keepclassmembers class kotlin.** { volatile <fields>; }
-dontwarn okhttp3.**,kotlinx.coroutines.**,kotlin.**
-dontnote
