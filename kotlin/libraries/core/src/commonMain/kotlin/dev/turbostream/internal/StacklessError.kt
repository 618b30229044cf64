package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi

/** An error without a stack trace. A stream may hold a great many errors, and the decoder's own stack would say nothing useful. */
@InternalTurboStreamApi
public expect abstract class StacklessError() : Error
