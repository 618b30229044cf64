package example.news.data

sealed interface Load<out T> {
    data object Loading : Load<Nothing>

    data class Ready<T>(val value: T, val isSavedCopy: Boolean = false) : Load<T>

    /** [savedStoryId] is the story that can be read all the same. */
    data class Failed(val savedStoryId: Long? = null) : Load<Nothing>
}

sealed interface Sent {
    data object Accepted : Sent

    /** The server's own words for what is wrong with the form. */
    data class Refused(val problem: String) : Sent

    data object Failed : Sent
}
