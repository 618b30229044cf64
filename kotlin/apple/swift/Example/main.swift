import Foundation
import News
import TurboStream

guard CommandLine.arguments.count == 2, let url = URL(string: CommandLine.arguments[1]) else {
    print("Usage: Example SITE_URL, where examples/react-router-app is served")
    exit(2)
}
let folder = FileManager.default.temporaryDirectory.appendingPathComponent("news-example")
let store = try makeStore(site: RouterClient(baseURL: url, settings: .contract), folder: folder)
_ = await store.submit(LoginPage().form(name: "ada", password: "stream"))

let page = StoryPage(id: 2)
var hasCommented = false
for await state in store.watch(page) where !state.isLoading {
    guard let story = state.data else { throw state.error ?? RouterError(.other, "The store was cleared.") }
    print(story.title)
    for comment in story.comments { print("  \(try await comment.value.text)") }
    if hasCommented { break }
    hasCommented = true
    // The story is being watched, so the store loads it again.
    if case .failed(let error, _) = await store.submit(page.comment(text: "See you on Friday.")) { throw error }
}
try await store.clear()
