import Foundation
import TurboStream
import XCTest

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

final class TransportTests: XCTestCase {
    func testRedirectsAreFollowedOnlyWithinTheSite() async throws {
        let key = UUID().uuidString
        let (odd, elsewhere) = (try RouterClient(baseURL: address("oddities")), "\(try address("elsewhere"))/fine?count=\(key)")
        let inside = try await odd.load("/moved?to=/fine")
        XCTAssertEqual(inside.url?.path, "/fine")
        let outside = try await odd.load("/moved", query: [.init(name: "to", value: elsewhere)], headers: ["X-Token": "secret"])
        let count = try await probe("count", key)
        XCTAssertEqual([outside.redirect, count], [elsewhere, "0"])

        let staying = try await RouterClient(baseURL: address(), settings: .init(followsRedirects: false)).load("/account")
        XCTAssertEqual(staying.redirect, "\(try address())/login")
    }

    func testCookiesThatTheSessionJoinsAreEachKept() async throws {
        let cookies = ["a=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT", "b=2", "c=3; Path=/other"].map {
            URLQueryItem(name: "cookie", value: $0)
        }
        let seen: String = try await RouterClient(baseURL: address("oddities")).load("/sets", query: cookies).decode()
        XCTAssertEqual(seen, "a=1; b=2")
    }

    func testAnActionIsSentOnce() async throws {
        let key = UUID().uuidString
        let odd = try RouterClient(baseURL: address("oddities"), idleTimeout: 5)
        // The first call leaves a connection to use again, which is when a session feels free to repeat a request.
        for (index, body) in [ActionBody.form(["a": "b"]), .form([:])].enumerated() {
            _ = try await odd.load("/fine", waitsForPromises: true)
            await expectError(.network) { try await odd.submit("/drop?count=\(key)", body, method: .put) }
            let count = try await probe("count", key)
            XCTAssertEqual(count, String(index + 1))
        }
    }

    func testAChallengeIsAnAnswerLikeAnyOther() async throws {
        let odd = try RouterClient(baseURL: address("oddities"), idleTimeout: 5)
        let refused = await expectError(.notRouter) { try await odd.submit("/protected") }
        XCTAssertEqual(refused?.status, 401)
    }

    func testAnAppsOwnConfiguration() async throws {
        let configuration = URLSessionConfiguration.ephemeral
        configuration.httpAdditionalHeaders = ["X-Token": "session's"]
        let site = try RouterClient(baseURL: address(), transport: URLSessionTransport(configuration: configuration))
        let echo: ClientTests.Echo = try await site.load("/echo").decode()
        XCTAssertEqual(echo.token, "session's")
    }

    func testTheStub() async throws {
        let stub = StubTransport()
        try stub.answer("/", json: #"{"author": "ada", "text": "é\n"}"#)
        try stub.answerAction("/post", json: "7")
        stub.redirect("/old", to: "/")
        stub.fail("/down")
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
        let comment: Comment = try await site.load("/old").decode()
        let number: Int = try await site.submit("/post", .form(["a": "b"])).decode()
        XCTAssertEqual([comment.text, String(number)], ["é\n", "7"])
        XCTAssertEqual(stub.requests.last?.body, Data("a=b".utf8))
        await expectError(.network) { try await site.load("/down") }
        await expectError(.routeError) { try await site.load("/other").decode(Comment.self) }
    }
}
