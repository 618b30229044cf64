package dev.turbostream.cli

import kotlin.test.Test
import kotlin.test.assertEquals

class MultipartTest {
    @Test
    fun aFileIsNamedAsInCurl() {
        assertEquals(FilePart("a/b.PNG", "b.PNG", "image/png"), parseFilePart("a/b.PNG"))
        assertEquals(FilePart("a;b", "a;b", "application/octet-stream"), parseFilePart("a;b"))
        assertEquals(FilePart("/dev/stdin", "c.txt", "text/csv"), parseFilePart("/dev/stdin;type=text/csv;filename=c.txt"))
    }
}
