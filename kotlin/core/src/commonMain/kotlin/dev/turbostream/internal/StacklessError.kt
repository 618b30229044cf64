package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi

/** An error that is data. A stream may hold a great many, and the decoder's stack says nothing about any of them. */
@InternalTurboStreamApi
public expect abstract class StacklessError() : Error
