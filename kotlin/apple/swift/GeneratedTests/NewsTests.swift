import Foundation
import News
import TurboStream
import XCTest

/// The generated pages of examples/react-router-app, against the built app that `npm run swift` serves.
final class NewsTests: XCTestCase {
    private static func connect() throws -> RouterClient { try RouterClient(baseURL: appAddress()) }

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

    func testGeneratedTypesHaveTheUsualConformances() {
        XCTAssertEqual(Set([StoryPage(id: 1), StoryPage(id: "1"), StoryPage(id: 2)]).count, 2)
        XCTAssertNotEqual(StoriesPage(query: .init(q: "a")), StoriesPage())
        XCTAssertEqual(Topic.allCases.map(\.rawValue), ["city", "food", "science"])
        let headline: some Identifiable<Int64> & Equatable = HomeRoute.Headline(id: 7, title: "Hello")
        XCTAssertEqual(headline.id, 7)
    }
}
