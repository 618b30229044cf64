import Foundation
import XCTest

@testable import TurboStream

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

    /// Linux's session raises no challenge for TLS, so this calls the delegate as Apple's does.
    func testAChallengeReachesItsHandler() async throws {
        final class Sender: NSObject, URLAuthenticationChallengeSender {
            func use(_ credential: URLCredential, for challenge: URLAuthenticationChallenge) {}
            func continueWithoutCredential(for challenge: URLAuthenticationChallenge) {}
            func cancel(_ challenge: URLAuthenticationChallenge) {}
            func performDefaultHandling(for challenge: URLAuthenticationChallenge) {}
            func rejectProtectionSpaceAndContinue(with challenge: URLAuthenticationChallenge) {}
        }
        let delegate = SessionDelegate {
            ($0.protectionSpace.host == "example.com" ? .cancelAuthenticationChallenge : .performDefaultHandling, nil)
        }
        let space = URLProtectionSpace(host: "example.com", port: 443, protocol: "https", realm: nil, authenticationMethod: nil)
        let challenge = URLAuthenticationChallenge(
            protectionSpace: space, proposedCredential: nil, previousFailureCount: 0, failureResponse: nil, error: nil, sender: Sender())
        let answer = Locked<URLSession.AuthChallengeDisposition?>(nil)
        delegate.urlSession(.shared, didReceive: challenge) { disposition, _ in answer.use { $0 = disposition } }
        XCTAssertEqual(answer.use { $0 }, .cancelAuthenticationChallenge)
    }

    func testTheStubKeepsWhatJSONCannot() async throws {
        struct Order: Decodable {
            let id: Int64
            let byDay: [Date: JSBigInt]?
            let receipt: Promise<String>?
        }
        let (stub, day) = (StubTransport(), Date(timeIntervalSince1970: 86400))
        try stub.answer("/json", json: #"{"id": 9007199254740993}"#)
        stub.answer("/value", value: ["id": 9_007_199_254_740_993, "byDay": .map([.date(day): .bigInt(7)]), "receipt": .pending])
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
        let orders: [Order] = [try await site.load("/json").decode(), try await site.load("/value").decode()]
        XCTAssertEqual(orders.map(\.id), [9_007_199_254_740_993, 9_007_199_254_740_993])
        XCTAssertEqual(orders[1].byDay, [day: JSBigInt(7)])
        try await Task.sleep(nanoseconds: 100_000_000)
        guard case .pending = orders[1].receipt?.state else { return XCTFail("The promise has settled.") }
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
