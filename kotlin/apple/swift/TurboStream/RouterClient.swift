import Foundation

/// Loads from and submits to one React Router or Remix site, with a cookie jar of its own. It closes when it is released.
///
/// ```swift
/// let site = try RouterClient(baseURL: URL(string: "https://example.com")!)
/// let article = try await site.load("/articles/1").decode(Article.self)
/// ```
///
/// A `page` is a path or a URL as a browser shows it. Every call throws `RouterError`, and ends when its task is cancelled.
public final class RouterClient: Sendable {
    private let client = BridgeHandle()
    private let headers: [String: String]
    private let format: StreamFormat
    private let transport: any Transport
    private let idleTimeout: Double

    /// - Parameters:
    ///   - baseURL: The origin that serves the data, followed by the site's basename if it has one.
    ///   - headers: Sent with every request, and never to another origin.
    ///   - cookies: What `cookies` gave in an earlier launch.
    ///   - idleTimeout: How many seconds the server may be silent.
    ///   - format: Limits, and how keys are decoded.
    ///   - settings: What is known of the site.
    ///   - transport: Sends the requests.
    /// - Throws: `RouterError` of the kind `wrongCall` for an argument that is not valid.
    public init(
        baseURL: URL, headers: [String: String] = [:], cookies: String = "", idleTimeout: Double = 60,
        format: StreamFormat = StreamFormat(), settings: SiteSettings = SiteSettings(), transport: any Transport = URLSessionTransport()
    ) throws {
        self.headers = headers
        self.format = format
        self.transport = transport
        self.idleTimeout = idleTimeout.isNaN ? 0 : min(max(idleTimeout, 0), .greatestFiniteMagnitude)
        try client.call(
            BridgeRequest(
                type: .connect, baseUrl: baseURL.absoluteString, cookies: cookies, idleSeconds: self.idleTimeout, format: .init(format),
                settings: settings))
    }

    /// The cookies as text, in curl's format. They hold the sign-in, so keep them in the keychain.
    public var cookies: String {
        (try? JSONDecoder().decode(String.self, from: client.call(BridgeRequest(type: .cookies)))) ?? ""
    }

    /// Requests `page`, follows redirects within the site, and returns when the root has arrived.
    ///
    /// With `routes`, only those loaders run. With `waitsForPromises`, it returns at the response's end, and a promise can be a plain field.
    public func load(
        _ page: String, query: [URLQueryItem] = [], headers: [String: String] = [:], routes: [String] = [], waitsForPromises: Bool = false
    ) async throws -> RouterResponse {
        var request = request(page, query, headers)
        request.routes = routes
        request.waitsForEnd = waitsForPromises
        return try await send(request, body: nil)
    }

    /// Calls the action of `page` once, and waits for its whole answer. A redirect is returned, not followed.
    ///
    /// An index route's action needs `?index` in `page`.
    public func submit(
        _ page: String, _ body: ActionBody = .form([:]), method: ActionMethod = .post, query: [URLQueryItem] = [],
        headers: [String: String] = [:]
    ) async throws -> RouterResponse {
        var request = request(page, query, headers)
        request.method = method.rawValue
        return try await send(request, body: body)
    }

    func request(_ page: String, _ query: [URLQueryItem], _ own: [String: String]) -> BridgeRequest {
        let replaced = Set(own.keys.map { $0.lowercased() })
        return BridgeRequest(
            type: .send, client: client.id, path: page, query: query.map { [$0.name, $0.value ?? ""] },
            headers: headers.filter { !replaced.contains($0.key.lowercased()) }.merging(own) { $1 }, routes: [], waitsForEnd: true)
    }

    func send(_ request: BridgeRequest, body: ActionBody?) async throws -> RouterResponse {
        try body?.checkContentType()
        let answer = BridgeHandle(owner: client)
        let courier = Courier(transport: transport, body: body, idleTimeout: idleTimeout)
        Task { [id = answer.id] in await courier.serve(call: id) }
        return try RouterResponse(answer, summary: await answer.start(request), format: format)
    }
}
