@file:Suppress("INVISIBLE_REFERENCE")

package dev.turbostream.internal.typed

import kotlinx.serialization.ExperimentalSerializationApi
import kotlinx.serialization.MissingFieldException
import kotlinx.serialization.internal.CoreFriendModuleApi
import kotlinx.serialization.internal.missingFieldExceptionWithNewMessage

/**
 * Callers get both the path in the message and `serialName`, and no public constructor takes both. So this calls the internal
 * function that Json uses. If a later release drops that, linking it fails with an `Error`, and only the path is lost.
 */
@OptIn(ExperimentalSerializationApi::class, CoreFriendModuleApi::class)
internal fun MissingFieldException.withMessage(message: String): MissingFieldException =
    runCatching { missingFieldExceptionWithNewMessage(this, message) }.getOrDefault(this)
