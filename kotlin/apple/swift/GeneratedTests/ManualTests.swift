import Foundation
import TurboStream
import XCTest

struct Article: Decodable {
    let title: String
    let comments: Promise<[Comment]>
}

struct Comment: Decodable {
    let text: String
}

@MainActor
final class ArticleModel {
    var title = ""
    var comments: [Comment]?
    var problem: String?

    func show(id: Int, from site: RouterClient) async {
        do {
            let article = try await site.load("/articles/\(id)").decode(Article.self)
            title = article.title
            comments = try await article.comments.value
        } catch {
            if !Task.isCancelled { problem = error.localizedDescription }
        }
    }
}

/// The examples of docs/ios.md.
final class ManualTests: XCTestCase {
    func testWithTheServer() async throws {
        let address = try XCTUnwrap(ProcessInfo.processInfo.environment["TURBO_STREAM_APP"], "Run these tests with npm run swift.")
        let model = ArticleModel()
        await model.show(id: 1, from: try RouterClient(baseURL: XCTUnwrap(URL(string: address))))
        let comments = await model.comments
        XCTAssertEqual(comments?.map(\.text), ["About time."])
    }

    func testWithTheStub() async throws {
        let stub = StubTransport()
        try stub.answer("/articles/1", json: #"{"title": "Hello", "comments": [{"text": "First"}]}"#)
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)

        let model = ArticleModel()
        await model.show(id: 1, from: site)
        let title = await model.title
        XCTAssertEqual(title, "Hello")
    }
}
