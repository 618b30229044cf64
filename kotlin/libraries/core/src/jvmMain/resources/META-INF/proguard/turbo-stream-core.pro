# MissingFields.kt does without this class if a later kotlinx.serialization lacks it.
-dontwarn kotlinx.serialization.internal.JsonInternalDependenciesKt
