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
    private let stream: OpenStream

    /// Reads a whole `.data` response or HTML page that the app fetched. Its promises have settled, so they can be plain fields.
    public init(parsing data: Data, format: StreamFormat = StreamFormat()) throws {
        let answer = BridgeHandle()
        let summary = try data.withUnsafeBytes { try answer.call(.parse(format: .init(format)), bytes: $0) }
        try self.init(OpenStream(answer, format: format, isWhole: true), summary: summary)
    }

    init(_ stream: OpenStream, summary: BridgeReply) throws {
        self.summary = try summary.read()
        self.stream = stream
    }

    /// The page that answered, after any redirects; nil if the app fetched it.
    public var url: URL? { summary.url.flatMap { URL(browserText: $0) } }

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

    /// Decodes the data of `route`, or an action's data.
    ///
    /// For a page, leaving the route out is a guess: it takes the one that has every field that the type requires and the most of its
    /// others. After a deploy, that can be another route. If a route failed, that may have been the one, so its error is thrown.
    public func decode<T: Decodable>(_ type: T.Type = T.self, route: String? = nil) throws -> T {
        guard route == nil, let candidates = summary.routes else { return try value(of: attempt(type, route: route).value, route: route) }
        let attempts = Dictionary(uniqueKeysWithValues: try candidates.map { ($0, try attempt(type, route: $0)) })
        if !attempts.isEmpty, summary.failedRoutes.isEmpty, attempts.values.allSatisfy({ $0.score < 0 }) {
            throw noneFits(type, attempts.mapValues(\.value))
        }
        let chosen: String = try stream.handle.call(.choose(typeName: "\(type)", scores: attempts.mapValues(\.score))).read()
        return try value(of: attempts[chosen]?.value ?? attempt(type, route: chosen).value, route: chosen)
    }

    /// Closes the connection now. Promises that are still pending throw `CancellationError`; all else stays valid.
    public func cancel() { stream.handle.cancel() }

    private func attempt<T: Decodable>(_ type: T.Type, route: String?) throws -> Attempt<T> {
        try stream.attempt(type, at: stream.handle.call(.data(route: route)).read())
    }

    /// Data that does not fit, and that came with an error status, is an error that the route returned in place of throwing it.
    private func value<T>(of outcome: Result<T, any Error>, route: String?) throws -> T {
        if case .failure = outcome { try stream.handle.call(.returnedError(route: route)) }
        return try outcome.get()
    }

    private func noneFits<T>(_ type: T.Type, _ outcomes: [String: Result<T, any Error>]) -> RouterError {
        var reasons: [String] = []
        for case (let id, .failure(let error)) in outcomes { reasons.append("\(String(id.prefix(100)).debugDescription): \(error)") }
        return RouterError(.wrongShape, "No route fits \(type). " + reasons.sorted().prefix(5).joined(separator: " "))
    }
}
