fun main() = readSavedResponse()
