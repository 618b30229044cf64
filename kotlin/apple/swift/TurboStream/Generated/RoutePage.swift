import Foundation

/// One route of an app, as `turbo-stream-codegen` declares it, with the types of its loader and its action.
public struct TypedRoute<Loaded: Decodable & Sendable, Action: Decodable & Sendable>: Sendable {
    /// The route's id on the server.
    public let id: String
    let isIndex: Bool

    public init(id: String, isIndex: Bool = false) {
        self.id = id
        self.isIndex = isIndex
    }
}

/// Where a generated page is, below the site's basename.
public struct PageAddress: Hashable, Sendable {
    let segments: [String]
    let splat: String
    private(set) var query: [URLQueryItem] = []
    private(set) var problem: String?

    /// The segments are not escaped, and a nil is an optional one that is left out. The slashes of `splat` are kept.
    public init(segments: [String?], splat: String = "", query: (any FormFields)? = nil) {
        self.segments = segments.compactMap { $0 }
        self.splat = splat
        do {
            self.query = try FormNode(fields: query?.formFields ?? []).queryItems()
        } catch {
            problem = "\(error)"
        }
    }

    /// This address if `condition` holds. Otherwise a request for it fails with `problem`, before anything is sent.
    public func requiring(_ condition: Bool, _ problem: String) -> PageAddress {
        var address = self
        if !condition { address.problem = problem }
        return address
    }
}

/// A page that knows its route, so that a load gives that route's data, and a submit its action's.
public protocol RoutePage: Sendable {
    associatedtype Loaded: Decodable & Sendable
    associatedtype Action: Decodable & Sendable

    static var route: TypedRoute<Loaded, Action> { get }
    var address: PageAddress { get }
}

/// What the action of a `RoutePage` answered.
public struct Submitted<Action: Decodable & Sendable>: Sendable {
    /// The answer itself, with its status and headers.
    public let response: RouterResponse

    /// Where the action leads, if it redirected.
    public var redirect: String? { response.redirect }

    /// What the action returned. Throws `RouterError` if it threw or redirected.
    public var data: Action {
        get throws { try response.decode() }
    }
}

extension RouterClient {
    /// Requests a generated page, and returns its route's data when the root has arrived.
    ///
    /// ```swift
    /// let story = try await site.load(StoryPage(id: 1))
    /// ```
    ///
    /// - Throws: `RouterError`, of the kind `redirect` if the server led the load to another route.
    public func load<Page: RoutePage>(_ page: Page, headers: [String: String] = [:]) async throws -> Page.Loaded {
        try await response(for: page, headers: headers).data(of: Page.route)
    }

    /// Like `load`, but returns the whole answer, which also has the data of the page's parent routes.
    public func response(for page: some RoutePage, headers: [String: String] = [:]) async throws -> RouterResponse {
        try await send(request(for: page, headers: headers), waitsForEnd: false)
    }

    /// Calls the action of a generated page once, and waits for its whole answer.
    public func submit<Page: RoutePage>(
        _ page: Page, _ body: ActionBody = .form([:]), method: ActionMethod = .post, headers: [String: String] = [:]
    ) async throws -> Submitted<Page.Action> {
        Submitted(response: try await send(request(for: page, headers: headers, method: method), body: body, waitsForEnd: true))
    }

    /// Like the other `submit`, with a generated form.
    public func submit<Page: RoutePage>(
        _ page: Page, _ form: some FormFields, method: ActionMethod = .post, headers: [String: String] = [:]
    ) async throws -> Submitted<Page.Action> {
        try await submit(page, .form(items: FormNode(form).queryItems()), method: method, headers: headers)
    }

    func request<Page: RoutePage>(for page: Page, headers: [String: String] = [:], method: ActionMethod? = nil) throws -> PageRequest {
        if let problem = page.address.problem { throw RouterError(.wrongCall, problem) }
        var request = request("", page.address.query, headers)
        request.method = method?.rawValue
        request.typed = .init(
            route: Page.route.id, isIndex: Page.route.isIndex, hasData: Page.Loaded.self != NoData.self, segments: page.address.segments,
            splat: page.address.splat)
        return request
    }
}

extension RouterResponse {
    /// Decodes the data of a generated route: the page's own, or one of its parents.
    public func data<Loaded, Action>(of route: TypedRoute<Loaded, Action>) throws -> Loaded {
        try (Loaded.self == NoData.self ? NoData() as? Loaded : nil) ?? decode(Loaded.self, route: route.id)
    }
}
