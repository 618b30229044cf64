-injars target/classes(**.class)
-injars target/dependency(**.jar;!META-INF/**,!module-info.class)
-outjars target/shrunk.jar
-libraryjars <java.home>/jmods/java.base.jmod(!**.jar;!module-info.class)
-libraryjars <java.home>/jmods/java.logging.jmod(!**.jar;!module-info.class)
-printmapping target/mapping.txt

# No rule is needed for turbo-stream or for the app's classes, as their serializers are chosen at compile time.
-keep class MainKt { public static void main(java.lang.String[]); }

# On Android these come from the default rules and from the dependencies' own jars.
-keepclassmembers enum * { public static **[] values(); }
-keepclassmembers class kotlinx.coroutines.** { volatile <fields>; }
-keepclassmembers class kotlin.** { volatile <fields>; }
-dontwarn okhttp3.**,kotlinx.coroutines.**,kotlin.**
-dontnote

# ProGuard 7.10 optimises Okio into bytecode that does not verify.
-dontoptimize
