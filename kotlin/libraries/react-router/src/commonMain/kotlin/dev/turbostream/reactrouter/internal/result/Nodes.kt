package dev.turbostream.reactrouter.internal.result

import dev.turbostream.InternalTurboStreamApi
import dev.turbostream.internal.reader.NodeKind
import dev.turbostream.reactrouter.RouteData

/** A route without a loader is listed with null by some versions, and one that returned nothing with undefined. */
@InternalTurboStreamApi
public val RouteData.isEmpty: Boolean get() = node.kind == NodeKind.Null || node.kind == NodeKind.Undefined
