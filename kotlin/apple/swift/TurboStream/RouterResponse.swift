import Foundation

/// The headers of a response, found by name in any case.
public struct ResponseHeaders: CustomStringConvertible, Sendable {
    private let entries: [[String]]

    init(_ entries: [[String]]) { self.entries = entries }

    /// The first value of the header `name`.
    public subscript(name: String) -> String? { entries.first { $0[0].lowercased() == name.lowercased() }?[1] }

    /// The names alone, as a value is often a secret.
    public var description: String { entries.map { $0[0] }.description }
}

/// What a site answered. Its connection closes when the last promise has settled, or when neither it nor a promise of it is held.
public struct RouterResponse: Sendable {
    private struct Summary: Decodable {
        let url: String?
        let status: Int?
        let headers: [[String]]
        let redirect: String?
        let isRedirectFromHost: Bool
        let routes: [String]?
        let failedRoutes: [String]
    }

    private let summary: Summary
    private let decoder: AnswerDecoder

    /// Reads a whole `.data` response or HTML page that the app fetched. Its promises have settled, so they can be plain fields.
    public init(parsing data: Data, format: StreamFormat = StreamFormat()) throws {
        let answer = BridgeHandle()
        try self.init(answer, summary: answer.call(BridgeRequest(type: .parse, format: .init(format)), bytes: data), format: format)
    }

    init(_ answer: BridgeHandle, summary: Data, format: StreamFormat) throws {
        self.summary = try JSONDecoder().decode(Summary.self, from: summary)
        decoder = AnswerDecoder(answer: answer, format: format)
    }

    /// The page that answered, after any redirects; nil if the app fetched it.
    public var url: URL? { summary.url.flatMap { URL(string: $0) } }

    /// The status of the response; nil if the app fetched it.
    public var status: Int? { summary.status }

    /// The headers of the response.
    public var headers: ResponseHeaders { ResponseHeaders(summary.headers) }

    /// Where the answer leads, if it is a redirect that was not followed.
    public var redirect: String? { summary.redirect }

    /// Whether that redirect comes from in front of the router, so that a submit's action has not run.
    public var isRedirectFromHost: Bool { summary.isRedirectFromHost }

    /// The routes that have data or an error.
    public var routeIDs: [String] { (summary.routes ?? []) + summary.failedRoutes }

    /// Decodes the data of `route`. Without one it takes an action's data, or that of the one route which fits the type.
    public func decode<T: Decodable>(_ type: T.Type = T.self, route: String? = nil) throws -> T {
        guard route == nil, let candidates = summary.routes else { return try decode(type, exactly: route) }
        let outcomes = candidates.map { id in (id: id, result: Result { try decode(type, exactly: id) }) }
        let fitting = outcomes.filter { if case .success = $0.result { true } else { false } }
        if fitting.count == 1 { return try fitting[0].result.get() }
        if fitting.count > 1 {
            throw RouterError(.missingRoute, "The routes \(fitting.prefix(10).map(\.id.shortened)) all fit \(type). Give the id of one.")
        }
        // A route that failed is the likely reason why none fits.
        if let failed = summary.failedRoutes.first { return try decode(type, exactly: failed) }
        var reasons: [String] = []
        for case (let id, .failure(let error)) in outcomes {
            guard let error = error as? RouterError, error.kind == .wrongShape else { throw error }
            reasons.append("\(id.shortened.debugDescription): \(error)")
        }
        throw RouterError(
            reasons.isEmpty ? .missingRoute : .wrongShape, "No route fits \(type). " + reasons.prefix(5).joined(separator: " "))
    }

    /// Closes the connection now. Promises that are still pending throw `CancellationError`; all else stays valid.
    public func cancel() { decoder.answer.cancel() }

    private func decode<T: Decodable>(_ type: T.Type, exactly route: String?) throws -> T {
        try decoder.decode(type, from: decoder.answer.call(BridgeRequest(type: .data, route: route)))
    }
}

extension String {
    fileprivate var shortened: String { String(prefix(100)) }
}
