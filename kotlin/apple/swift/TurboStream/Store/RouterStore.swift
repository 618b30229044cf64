import Foundation

/// Does for an app what React Router does for a browser tab: after an action, everything on screen is loaded again. It also shows
/// old data at once, and offline. Keep one for each site, for as long as the app runs.
///
/// ```swift
/// let store = try RouterStore(site: site) { $0.folder = folder }
/// for await state in store.watch(StoryPage(id: 1)) { show(state.data) }
/// ```
public final class RouterStore: Sendable {
    /// How a store behaves.
    public struct Settings {
        /// Keeps pages in this folder across launches. It should be the store's own, and private to the app.
        public var folder: URL?
        /// How much the files may take together; nil for 50 MiB.
        public var maxDiskBytes: Int64?
        /// How much is kept in memory of the pages that nobody watches, by the size of their answers; nil for 8 MiB.
        public var maxMemoryBytes: Int64?
        /// How many seconds a page is shown without being loaded again. By default, each new watcher causes a load.
        public var freshFor: TimeInterval = 0
        /// Whether a watched page is loaded again after a failure that may pass, with backoff. An action is never repeated.
        public var retry = false
        /// A redirect to this page's path means that the session has ended.
        public var signInPage: (any RoutePage)?
        /// Runs before each action, to add fields or headers to it.
        public var beforeAction: @Sendable (ActionExtras) async throws -> Void = { _ in }
    }

    private struct State: Decodable {
        let keepsData: Bool
        let ref: Int32?
        let error: RouterError.Report?
        let isLoading: Bool
        let loadedAt: Double?
    }

    let site: RouterClient
    let handle: BridgeHandle
    let beforeAction: @Sendable (ActionExtras) async throws -> Void
    private let checker: DataChecker

    /// - Throws: `RouterError` of the kind `wrongCall` for a setting that is not valid.
    public init(site: RouterClient, configure: (inout Settings) -> Void = { _ in }) throws {
        var settings = Settings()
        configure(&settings)
        self.site = site
        beforeAction = settings.beforeAction
        handle = BridgeHandle(owner: site.handle)
        checker = DataChecker(format: site.format)
        let sent = BridgeCall.StoreSettings(
            folder: settings.folder?.path, maxDiskBytes: settings.maxDiskBytes, maxMemoryBytes: settings.maxMemoryBytes,
            freshSeconds: settings.freshFor.finiteSeconds, retry: settings.retry,
            signInPage: try settings.signInPage.map { try site.request(for: $0) })
        try handle.call(.openStore(client: site.handle.id, settings: sent))
        site.serveRequests(of: handle, body: nil)
        Task { [checker, id = handle.id] in await checker.serve(store: id) }
    }

    /// Gives what the store has of `page` at once, and then each change. The page is loaded if it is stale, or older than `freshFor`.
    ///
    /// A failure comes as the state's `error`. The page counts as watched until the stream is released or its task is cancelled.
    public func watch<Page: RoutePage>(_ page: Page) -> AsyncStream<PageState<Page.Loaded>> {
        do {
            let dataType = checker.register(Page.Loaded.self)
            return try states(of: .watchPage(store: handle.id, page: site.request(for: page), dataType: dataType)) { $0 }
        } catch {
            return AsyncStream { writer in
                writer.yield(PageState(error: RouterError(wrapping: error)))
                writer.finish()
            }
        }
    }

    /// The data of the layout `route`, from the newest page that had it, or nil. It loads nothing itself.
    public func watch<Loaded, Action>(_ route: TypedRoute<Loaded, Action>) -> AsyncStream<Loaded?> {
        (try? states(of: .watchLayout(store: handle.id, route: route.id)) { (state: PageState<Loaded>) in state.data }) ?? .empty
    }

    /// True after a redirect to `signInPage`, until the refused page loads or `dismissSignIn` is called. It begins with the present value.
    public var needsSignIn: AsyncStream<Bool> {
        (try? handle.watch(.watchSignIn(store: handle.id)) { reply, _ in try reply.read() }) ?? .empty
    }

    /// Ends `needsSignIn`, for a user who goes back and does not sign in.
    public func dismissSignIn() {
        _ = try? handle.call(.dismissSignIn)
    }

    /// True while the site has retired this app's contract. Stored pages stay readable. It begins with the present value.
    public var needsUpgrade: AsyncStream<Bool> {
        (try? handle.watch(.watchUpgrade(store: handle.id)) { reply, _ in try reply.read() }) ?? .empty
    }

    /// Starts to load every watched page again, as for pull to refresh or a return to the foreground.
    public func revalidate() {
        _ = try? handle.call(.revalidate)
    }

    /// Forgets everything, in memory and on disk. When it returns, each watcher has been sent an empty state, and no earlier answer
    /// can arrive. The cookies are the client's, and stay. It throws only if a file cannot be deleted.
    public func clear() async throws {
        try await Task { _ = try await BridgeHandle().wait(.clear(store: handle.id)) }.value
    }

    private func states<Value: Decodable & Sendable, Element: Sendable>(
        of request: BridgeCall, as element: @escaping @Sendable (PageState<Value>) -> Element
    ) throws -> AsyncStream<Element> {
        let data = Locked<Value?>(nil)
        return try handle.watch(request) { [format = site.format] reply, slots in
            let state = try reply.read(State.self)
            if !state.keepsData {
                // A page's data is known to fit. A layout's that does not counts as none.
                let decoded = state.ref.flatMap { try? OpenStream(slots, format: format, isWhole: false).decode(Value.self, at: $0) }
                data.use { $0 = decoded }
            }
            var shown = PageState(data: data.use { $0 }, error: state.error.map(RouterError.init), isLoading: state.isLoading)
            shown.loadedAt = state.loadedAt.map { Date(timeIntervalSince1970: $0 / 1000) }
            return element(shown)
        }
    }
}

/// What a screen shows of one page. An `error` comes beside the old `data`, so both can be set.
public struct PageState<Value: Sendable>: Sendable {
    /// The newest that the store has. Its promises may still be pending.
    public let data: Value?
    /// Why the last load failed; nil once one has succeeded.
    public let error: RouterError?
    /// Whether a load is waiting for its answer.
    public let isLoading: Bool
    /// When `data` came from the server, or was last confirmed by it.
    public var loadedAt: Date?

    /// Makes a state, as for a preview.
    public init(data: Value? = nil, error: RouterError? = nil, isLoading: Bool = false) {
        self.data = data
        self.error = error
        self.isLoading = isLoading
    }
}
