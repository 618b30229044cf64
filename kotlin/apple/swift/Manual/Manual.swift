// The examples of docs/ios.md.
import Foundation
import News
import TurboStream

func makeAppStore(baseURL: URL) throws -> RouterStore {
    let site = try RouterClient(baseURL: baseURL, settings: .contract)
    let caches = FileManager.default.urls(for: .cachesDirectory, in: .userDomainMask)[0]
    return try RouterStore(site: site) { $0.folder = caches.appendingPathComponent("pages") }
}

/// Returns what went wrong, or nil.
func addNote(_ text: String, in store: RouterStore) async -> String? {
    switch await store.submit(NotesPage().form(text: text)) {
    case .rejected(let answer, _): answer.problem
    case .failed(let error, _): error.description
    default: nil
    }
}

func makePreviewStore() throws -> RouterStore {
    let stub = StubTransport()
    let note: StubValue = ["id": 1, "text": "Buy milk", "created": .date(Date())]
    stub.answer("/notes", value: ["notes": [note], "tip": .pending], route: NotesRoute.route.id)
    return try RouterStore(site: RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub))
}

struct Article: RouteDecodable {
    let title: String
    let comments: Promise<[Comment]>
}

struct Comment: RouteDecodable {
    let text: String
}

func commentsOfArticle(id: Int, from site: RouterClient) async throws -> [Comment] {
    let article = try await site.load("/articles/\(id)").decode(Article.self, route: "routes/article")
    return try await article.comments.value
}
