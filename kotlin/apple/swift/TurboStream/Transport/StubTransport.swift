import Foundation

/// A site without a server, for tests and previews.
///
/// ```swift
/// let stub = StubTransport()
/// try stub.answer("/stories/1", json: #"{"title": "Hello", "comments": []}"#, route: "routes/story")
/// let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
/// ```
///
/// A `page` is a path, with the basename if the site has one, and answers for any query. The answer that was set last counts,
/// and a page without one gives the router's 404. Any value fills a `Promise`, as a resolved one.
public final class StubTransport: Transport {
    private struct Rule {
        let page: String
        let isAction: Bool?
        let respond: @Sendable (_ isAction: Bool) throws -> TransportResponse
    }

    private let rules = Locked([Rule]())
    private let received = Locked([TransportRequest]())

    public init() {}

    /// The requests so far, oldest first.
    public var requests: [TransportRequest] { received.use { $0 } }

    /// Answers a load of `page` with `json` as the data of `route`.
    public func answer(_ page: String, json: String, route: String = "route") throws {
        answer(page, value: try StubValue(json: json), route: route)
    }

    /// Like the other `answer`, with a value that can hold a pending promise, a Date or a Map.
    public func answer(_ page: String, value: StubValue, route: String = "route") {
        add(page, isAction: false) { _ in Self.response(200, [route: ["data": value]]) }
    }

    /// Answers a submit to `page` with `json`.
    public func answerAction(_ page: String, json: String) throws { answerAction(page, value: try StubValue(json: json)) }

    /// Like the other `answerAction`, with a value, and with a status as for a form's errors.
    public func answerAction(_ page: String, value: StubValue, status: Int = 200) {
        add(page, isAction: true) { _ in Self.response(status, ["data": value]) }
    }

    /// Answers any call of `page` with a redirect.
    public func redirect(_ page: String, to target: String) {
        add(page, isAction: nil) { _ in Self.response(202, ["redirect": "\(target)"]) }
    }

    /// Fails any call of `page` as a route that throws a response with `status` does, or without a status as the network does.
    public func fail(_ page: String, status: Int? = nil, message: String = "The stub was told to fail") {
        add(page, isAction: nil) { isAction in
            guard let status else { throw URLError(.notConnectedToInternet) }
            return Self.thrown(status, message, isAction: isAction)
        }
    }

    public func send(_ request: TransportRequest) async throws -> TransportResponse {
        received.use { $0.append(request) }
        // So an action that fails here may have run, which is the harder case for an app.
        request.reportProgress()
        let isAction = request.method != "GET"
        let page = request.url.path.replacingOccurrences(of: #"(/_root|/_)?\.data$"#, with: "", options: .regularExpression)
        let rule = rules.use { $0.last { $0.isAction != !isAction && $0.page.split(separator: "/") == page.split(separator: "/") } }
        return try rule?.respond(isAction) ?? Self.thrown(404, "The stub has no answer for \(page)", isAction: isAction)
    }

    private func add(_ page: String, isAction: Bool?, respond: @escaping @Sendable (Bool) throws -> TransportResponse) {
        rules.use { $0.append(Rule(page: page, isAction: isAction, respond: respond)) }
    }

    private static func thrown(_ status: Int, _ message: String, isAction: Bool) -> TransportResponse {
        let error: StubValue = [
            "error": ["__type": "RouteErrorResponse", "status": .init(integerLiteral: Int64(status)), "data": "\(message)"]
        ]
        return response(status, isAction ? error : ["root": error])
    }

    private static func response(_ status: Int, _ root: StubValue) -> TransportResponse {
        let frame = root.frame()
        let (chunks, writer) = AsyncThrowingStream.makeStream(of: Data.self)
        writer.yield(Data(frame.text.utf8))
        if !frame.hasPendingPromise { writer.finish() }
        return TransportResponse(status: status, headers: ["X-Remix-Response": "yes"], body: chunks)
    }
}
