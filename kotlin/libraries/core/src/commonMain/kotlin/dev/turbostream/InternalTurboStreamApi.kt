package dev.turbostream

/** Marks what this project's own modules share. It is no part of the public API, and changes without notice. */
@RequiresOptIn("Only for the modules of turbo-stream itself; it changes without notice.", RequiresOptIn.Level.ERROR)
@Retention(AnnotationRetention.BINARY)
@Target(AnnotationTarget.CLASS, AnnotationTarget.FUNCTION, AnnotationTarget.PROPERTY, AnnotationTarget.CONSTRUCTOR)
public annotation class InternalTurboStreamApi
