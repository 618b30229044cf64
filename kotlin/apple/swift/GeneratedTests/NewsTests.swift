import Foundation
import News
import TurboStream
import XCTest

/// The generated pages of examples/react-router-app, against the built app that `npm run swift` serves.
final class NewsTests: XCTestCase {
    private static func connect() throws -> RouterClient {
        let address = try XCTUnwrap(ProcessInfo.processInfo.environment["TURBO_STREAM_APP"], "Run these tests with npm run swift.")
        return try RouterClient(baseURL: XCTUnwrap(URL(string: address)))
    }

    func testEveryKindOfValue() async throws {
        let response = try await Self.connect().response(for: ArticlePage(id: "a/b ?é.data"))
        let article = try response.data(of: ArticleRoute.route)
        XCTAssertEqual([article.title, article.wordCount.description, article.editor], ["Article a/b ?é.data", "850", nil])
        XCTAssertEqual(article.viewsByDay, [Date(timeIntervalSince1970: 0): 7])
        XCTAssertEqual(article.status, .published)
        XCTAssertEqual(article.tags, ["city"])
        guard case .image(let image) = article.body[2] else { return XCTFail("\(article.body)") }
        XCTAssertEqual(image.source.host, "example.com")
        let reply = try await article.comments.value[0].replies[0].text
        XCTAssertEqual([reply, try response.data(of: RootRoute.route).siteName], ["Agreed.", "The Daily Stream"])
    }

    func testWhatALaterDeployAddsIsUnknown() async throws {
        let article = try await Self.connect().load(ArticlePage(id: 2))
        XCTAssertEqual(article.status, .unknown("archived"))
        guard case .unknown("video") = article.body[0] else { return XCTFail("\(article.body)") }
    }

    func testPathsQueriesAndForms() async throws {
        let site = try Self.connect()
        let (files, home) = (try await site.load(FilesPage(splat: "a b/c.txt")), try await site.submit(HomePage()).data)
        XCTAssertEqual(files, ["a b", "c.txt"])
        XCTAssertTrue(home.isSubscribed)
        let refused = try await site.submit(LoginPage().form(name: "ada", password: "wrong")).data
        XCTAssertEqual(refused.problem, "That password is wrong.")
        _ = try await site.submit(LoginPage().form(name: "ada", password: "stream"))
        let stories = try await site.load(StoriesPage(query: .init(q: "otters")))
        XCTAssertEqual(stories.headlines.map(\.id), [3])
    }

    func testTheViewModelAsksForASignIn() async throws {
        let model = await StoryModel(site: try Self.connect())
        await model.show(id: 1)
        let needsSignIn = await model.needsSignIn
        XCTAssertTrue(needsSignIn)
    }

    func testTheViewModelWithoutAServer() async throws {
        let stub = StubTransport()
        let json = """
            {"id": 1, "topic": "city", "title": "Hello", "published": "2026-01-01T00:00:00Z", "paragraphs": [],
             "comments": [{"author": "ada", "text": "First"}]}
            """
        try stub.answer("/stories/1", json: json, route: StoryRoute.route.id)
        let model = await StoryModel(site: try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub))
        await model.show(id: 1)
        let comments = await model.comments
        XCTAssertEqual(comments.map(\.text), ["First"])
    }
}
