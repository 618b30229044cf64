import Foundation

/// Loads from and submits to one React Router or Remix site, with a cookie jar of its own. It closes when it is released.
///
/// ```swift
/// let site = try RouterClient(baseURL: URL(string: "https://example.com")!)
/// let article = try await site.load("/articles/1").decode(Article.self, route: "routes/article")
/// ```
///
/// A `page` is a path or a URL as a browser shows it. Every call throws `RouterError`, and ends when its task is cancelled.
public final class RouterClient: Sendable {
    let handle = BridgeHandle()
    let format: StreamFormat
    private let headers: [String: String]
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
        self.idleTimeout = idleTimeout.finiteSeconds
        try handle.call(
            .connect(
                baseUrl: baseURL.absoluteString, cookies: cookies, idleSeconds: self.idleTimeout, format: .init(format), settings: settings)
        )
    }

    /// The cookies as text, in curl's format. They hold the sign-in, so keep them in the keychain.
    public var cookies: String { (try? handle.call(.cookies).read()) ?? "" }

    /// Gives `cookies` at once, and again when they change.
    public var cookieUpdates: AsyncStream<String> {
        (try? handle.watch(.watchCookies(client: handle.id)) { reply, _ in try reply.read() }) ?? .empty
    }

    /// Forgets all cookies, as for a sign-out.
    public func clearCookies() {
        _ = try? handle.call(.clearCookies)
    }

    /// Requests `page`, follows redirects within the site, and returns when the root has arrived.
    ///
    /// With `routes`, only those loaders run. With `waitsForPromises`, it returns at the response's end, and a promise can be a plain field.
    public func load(
        _ page: String, query: [URLQueryItem] = [], headers: [String: String] = [:], routes: [String] = [], waitsForPromises: Bool = false
    ) async throws -> RouterResponse {
        var request = request(page, query, headers)
        request.routes = routes
        return try await send(request, waitsForEnd: waitsForPromises)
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
        return try await send(request, body: body, waitsForEnd: true)
    }

    func request(_ page: String, _ query: [URLQueryItem], _ own: [String: String]) -> PageRequest {
        PageRequest(path: page, query: query.map { [$0.name, $0.value ?? ""] }, headers: headers.overridden(by: own))
    }

    func send(_ request: PageRequest, body: ActionBody? = nil, waitsForEnd: Bool) async throws -> RouterResponse {
        let answer = BridgeHandle(owner: handle)
        serveRequests(of: answer, body: try body.map(PreparedBody.init))
        let summary = try await answer.wait(.send(client: handle.id, page: request, waitsForEnd: waitsForEnd))
        return try RouterResponse(OpenStream(answer, format: format, isWhole: waitsForEnd), summary: summary)
    }

    /// Sends the HTTP requests that Kotlin makes for `call`.
    func serveRequests(of call: BridgeHandle, body: PreparedBody?) {
        let courier = Courier(transport: transport, body: body, idleTimeout: idleTimeout)
        Task { [id = call.id] in await courier.serve(call: id) }
    }
}
