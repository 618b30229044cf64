import Foundation
import TurboStream
import XCTest

@MainActor
final class ArticleModel {
    private(set) var lines: [String] = []

    func show(_ page: String, of site: RouterClient, afterTitle: () async throws -> Void) async throws {
        let article = try await site.load(page).decode(Article.self)
        lines = [article.title]
        try await afterTitle()
        for comment in article.comments { lines.append(try await comment.value.author) }
    }
}

final class ClientTests: XCTestCase {
    struct Echo: Decodable {
        let name: String?
        let query: [String]
        let token: String?
        let later: Promise<String?>
    }

    func testAViewModelShowsTheRootBeforeItsPromises() async throws { try await Self.showAnArticle() }

    @MainActor
    private static func showAnArticle() async throws {
        let (held, model) = (HeldArticle(), ArticleModel())
        try await model.show(held.page, of: RouterClient(baseURL: address())) {
            XCTAssertEqual(model.lines, ["Harbour bridge reopens"])
            try await held.release()
        }
        XCTAssertEqual(model.lines, ["Harbour bridge reopens", "reader1", "reader2", "reader3"])
    }

    func testOptionsOfACallReachTheLoader() async throws {
        let site = try RouterClient(baseURL: address(), headers: ["X-Token": "client's"])
        let response = try await site.load(
            "/echo", query: [.init(name: "q", value: "é&+#")], headers: ["x-token": "own"], routes: ["routes/echo"])
        let echo: Echo = try response.decode()
        XCTAssertEqual([echo.query[0], echo.token], ["q=é&+#", "own"])
        XCTAssertEqual(response.routeIDs, ["routes/echo"])
        XCTAssertEqual(response.headers["x-remix-response"], "yes")
        let token = try await site.load("/echo").decode(Echo.self).token
        XCTAssertEqual(token, "client's")
    }

    func testSubmitsAndASignInThatSurvivesARelaunch() async throws {
        let site = try RouterClient(baseURL: address())
        let login = try await site.submit("/login", .form(["user": "ada"]))
        XCTAssertEqual(login.redirect, "\(try address())/account")
        let relaunched = try RouterClient(baseURL: address(), cookies: site.cookies)
        let comment: Comment = try await relaunched.submit("/articles/1", .form(["text": "a+b &é\n"])).decode()
        XCTAssertEqual(comment, Comment(author: "ada", text: "a+b &é\n"))

        struct Sent: Decodable {
            let method: String
            let fields: [String]
        }
        let sent: Sent = try await site.submit("/echo", .json([1]), method: .put).decode()
        XCTAssertEqual([sent.method] + sent.fields, ["PUT", "[1]"])
    }

    func testCookiesCanBeFollowedAndCleared() async throws {
        let site = try RouterClient(baseURL: address())
        var updates = site.cookieUpdates.makeAsyncIterator()
        let atFirst = await updates.next()
        _ = try await site.submit("/login", .form(["user": "ada"]))
        let signedIn = await updates.next()
        site.clearCookies()
        let cleared = await updates.next()
        XCTAssertEqual([atFirst, signedIn, cleared].map { $0?.contains("ada") }, [false, true, false])
        let page = try await site.load("/account").url
        XCTAssertEqual(page?.path, "/login")
    }

    func testAFileIsUploadedFromDisk() async throws {
        struct Sent: Decodable {
            let fields: [String]
        }
        let temporary = FileManager.default.temporaryDirectory
        let file = temporary.appendingPathComponent("\(UUID()).txt")
        let body = try ActionBody.multipart(["title": "Hi", "file": FormFile(url: file, name: "a.txt")])
        let (site, odd) = (try RouterClient(baseURL: address()), try RouterClient(baseURL: address("oddities")))
        await expectError(.wrongCall) { try await site.submit("/echo", body) }

        defer { try? FileManager.default.removeItem(at: file) }
        for text in ["text", ""] {
            try Data(text.utf8).write(to: file)
            let sent: Sent = try await site.submit("/echo", body).decode()
            XCTAssertEqual(sent.fields, ["title=Hi", "file=a.txt:\(text)"])
        }
        let overhead: Int = try await odd.submit("/length", body).decode()
        try Data(count: 20_000_000).write(to: file)
        let length: Int = try await odd.submit("/length", body).decode()
        XCTAssertEqual(length - overhead, 20_000_000)
    }

    func testEachError() async throws {
        let (site, odd) = (try RouterClient(baseURL: address("react-router-8/impatient")), try RouterClient(baseURL: address("oddities")))
        let missing = await expectError(.routeError) { try await site.load("/articles/9").decode(Article.self) }
        XCTAssertEqual(missing?.status, 404)
        XCTAssertEqual(missing?.body, Data(#""No such article""#.utf8))
        await expectError(.rejected) {
            try await site.load("/stuck").decode([String: Promise<Int>].self, route: "routes/stuck")["first"]!.value
        }
        let redirected = await expectError(.redirect) { try await site.submit("/login").decode(Comment.self) }
        XCTAssertEqual(redirected?.redirect, "\(try address("react-router-8/impatient"))/account")
        await expectError(.missingRoute) { try await site.load("/about").decode(Article.self, route: "other") }
        await expectError(.wrongShape) { try await site.load("/about").decode(Article.self) }
        await expectError(.wrongCall) { try await site.load(address("elsewhere").absoluteString) }
        await expectError(.wrongCall) { try RouterClient(baseURL: URL(fileURLWithPath: "/")) }
        await expectError(.notRouter) { try await odd.load("/proxy") }
        await expectError(.network) { try await odd.load("/cut-later").decode([String: Promise<String>].self)["later"]!.value }
        await expectError(.timeout) { try await RouterClient(baseURL: address("oddities"), idleTimeout: 0.2).load("/silent") }
        var small = StreamFormat()
        small.limits.maxBytes = 20
        let large = await expectError(.badStream) { try await RouterClient(baseURL: address(), format: small).load("/") }
        XCTAssertEqual(large?.description.contains("raise it in StreamFormat.limits"), true)
    }

    func testCancellingATaskEndsItsLoadOrItsWait() async throws {
        let odd = try RouterClient(baseURL: address("oddities"))
        let loading = Task { try await odd.load("/silent") }
        try await Task.sleep(nanoseconds: 100_000_000)
        loading.cancel()
        await expectCancellation(of: loading)

        let held = HeldArticle()
        let response = try await RouterClient(baseURL: address()).load(held.page)
        let comment = try response.decode(Article.self).comments[0]
        let waiting = Task { try await comment.value }
        waiting.cancel()
        await expectCancellation(of: waiting)
        try await held.expectOpenResponses(1)

        response.cancel()
        await expectCancellation(of: Task { try await comment.value })
        try await held.expectOpenResponses(0)
    }

    func testReleasingTheLastPromiseClosesTheConnection() async throws {
        let held = HeldArticle()
        var article: Article? = try await RouterClient(baseURL: address()).load(held.page).decode(Article.self)
        try await held.expectOpenResponses(1)
        XCTAssertEqual(article?.comments.count, 3)
        article = nil
        try await held.expectOpenResponses(0)
    }

    func testFiftyTasksAtOnce() async throws {
        let site = try RouterClient(baseURL: address())
        let names = (0..<50).map { "n\($0)" }
        let echoed = try await withThrowingTaskGroup(of: String?.self) { group in
            for name in names { group.addTask { try await site.load("/echo/\(name)?delay=20").decode(Echo.self).later.value } }
            return try await group.reduce(into: Set<String?>()) { $0.insert($1) }
        }
        XCTAssertEqual(echoed, Set(names))
    }
}
