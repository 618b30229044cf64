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
        let data = try JSONDecoder().decode(JSONValue.self, from: Data(json.utf8))
        add(page, isAction: false) { _ in try Self.response(200, .object([route: .object(["data": data])])) }
    }

    /// Answers a submit to `page` with `json`.
    public func answerAction(_ page: String, json: String) throws {
        let data = try JSONDecoder().decode(JSONValue.self, from: Data(json.utf8))
        add(page, isAction: true) { _ in try Self.response(200, .object(["data": data])) }
    }

    /// Answers any call of `page` with a redirect.
    public func redirect(_ page: String, to target: String) {
        add(page, isAction: nil) { _ in try Self.response(202, .object(["redirect": .string(target)])) }
    }

    /// Fails any call of `page` as a route that throws a response with `status` does, or without a status as the network does.
    public func fail(_ page: String, status: Int? = nil, message: String = "The stub was told to fail") {
        add(page, isAction: nil) { isAction in
            guard let status else { throw URLError(.notConnectedToInternet) }
            return try Self.thrown(status, message, isAction: isAction)
        }
    }

    public func send(_ request: TransportRequest) async throws -> TransportResponse {
        received.use { $0.append(request) }
        let isAction = request.method != "GET"
        let page = request.url.path.replacingOccurrences(of: #"(/_root|/_)?\.data$"#, with: "", options: .regularExpression)
        let rule = rules.use { $0.last { $0.isAction != !isAction && $0.page.split(separator: "/") == page.split(separator: "/") } }
        return try rule?.respond(isAction) ?? Self.thrown(404, "The stub has no answer for \(page)", isAction: isAction)
    }

    private func add(_ page: String, isAction: Bool?, respond: @escaping @Sendable (Bool) throws -> TransportResponse) {
        rules.use { $0.append(Rule(page: page, isAction: isAction, respond: respond)) }
    }

    private static func thrown(_ status: Int, _ message: String, isAction: Bool) throws -> TransportResponse {
        let fields: [String: JSONValue] = [
            "__type": .string("RouteErrorResponse"), "status": .number(Double(status)), "data": .string(message),
        ]
        let error = JSONValue.object(["error": .object(fields)])
        return try response(status, isAction ? error : .object(["root": error]))
    }

    private static func response(_ status: Int, _ root: JSONValue) throws -> TransportResponse {
        TransportResponse(status: status, headers: ["X-Remix-Response": "yes"], body: Data(try stream(of: root).utf8))
    }

    /// A stream lists its values flat, and a container holds the positions of its parts.
    private static func stream(of root: JSONValue) throws -> String {
        var slots = [root]
        func position(of value: JSONValue) -> Int {
            slots.append(value)
            return slots.count - 1
        }
        var texts: [String] = []
        while texts.count < slots.count {
            switch slots[texts.count] {
            case .null: texts.append("null")
            case .bool(let value): texts.append(String(value))
            case .number(let value): texts.append(value.formTexts[0])
            case .string(let text): texts.append(String(decoding: try JSONEncoder().encode(text), as: UTF8.self))
            case .array(let items): texts.append("[" + items.map { String(position(of: $0)) }.joined(separator: ",") + "]")
            case .object(let fields):
                let entries = fields.map { "\"_\(position(of: .string($0.key)))\":\(position(of: $0.value))" }
                texts.append("{" + entries.joined(separator: ",") + "}")
            }
        }
        return "[" + texts.joined(separator: ",") + "]\n"
    }
}
