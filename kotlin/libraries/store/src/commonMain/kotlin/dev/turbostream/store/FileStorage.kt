package dev.turbostream.store

import dev.turbostream.store.internal.disk.PageFolder

/**
 * Keeps a [RouterStore]'s pages as files in the folder [path], which is made when it is first needed. Give each store its own
 * folder, in a place that is private to the app, as the files are not encrypted. It needs a file system, which a browser
 * lacks, and so does Node for Kotlin/JS that is compiled to ES modules. [RouterStoreBuilder.onStorageError] hears of that.
 *
 * @param maxBytes how much the files may take together, 50 MiB by default. The least recently used go first.
 */
public class FileStorage(path: String, maxBytes: Long = 50L * 1024 * 1024) {
    internal val folder: PageFolder = PageFolder(path, maxBytes)
}
