package dev.turbostream.internal

import dev.turbostream.InternalTurboStreamApi

@InternalTurboStreamApi
public actual abstract class StacklessError : Error()
