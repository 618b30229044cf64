// The examples of docs/ios.md.
import Foundation
import News
import TurboStream

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

func makeAppStore(baseURL: URL) throws -> RouterStore {
    let site = try RouterClient(baseURL: baseURL, settings: .contract)
    let caches = FileManager.default.urls(for: .cachesDirectory, in: .userDomainMask)[0]
    return try RouterStore(site: site) { settings in
        settings.folder = caches.appendingPathComponent("pages")
        settings.signInPage = LoginPage()
        settings.beforeAction = { action in
            action.header("X-CSRF-Token", await action.data(of: RootRoute.route)?.csrfToken)
        }
    }
}

/// Returns what went wrong, or nil.
func comment(_ text: String, on page: StoryPage, in store: RouterStore) async -> String? {
    switch await store.submit(page.comment(text: text)) {
    case .success, .redirected: nil
    case .rejected(let answer, _): answer.problem
    case .needsSignIn: "Please sign in."
    case .failed(let error, _): error.description
    }
}

func makePreviewStore() throws -> RouterStore {
    let stub = StubTransport()
    let story: StubValue = [
        "id": 1, "topic": "city", "title": "Hello", "published": .date(Date()), "paragraphs": [],
        "comments": [["author": "ada", "text": "First"], .pending],
    ]
    stub.answer("/stories/1", value: story, route: StoryRoute.route.id)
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
