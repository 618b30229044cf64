extension RouterStore {
    /// What became of a submit.
    public enum Outcome<Value: Sendable>: Sendable {
        /// The action returned data with a status below 400.
        case success(Value)
        /// The action returned data, such as a form's errors, with a status of 400 or more.
        case rejected(Value, status: Int)
        /// The action redirected to this absolute URL.
        case redirected(String)
        /// The action redirected to the sign-in page, so the store has been cleared.
        case needsSignIn
        /// The action threw, or its answer did not come or could not be read. Unless it `mayHaveRun`, it is safe to submit again.
        case failed(RouterError, mayHaveRun: Bool)
    }

    /// What is added to one action. A nil adds nothing, and the submission's own field of that name stays.
    public final class ActionExtras: Sendable {
        private let store: RouterStore
        fileprivate let fields = Locked([String: String]())
        fileprivate let headers = Locked([String: String]())

        fileprivate init(_ store: RouterStore) { self.store = store }

        /// Adds a field to the form, or a property to a JSON body.
        public func field(_ name: String, _ value: String?) { fields.use { $0[name] = value } }

        /// Adds a header.
        public func header(_ name: String, _ value: String?) { headers.use { $0[name] = value } }

        /// The newest data of the layout `route`, or nil if no page has brought any.
        public func data<Loaded, Action>(of route: TypedRoute<Loaded, Action>) async -> Loaded? {
            for await data in store.watch(route) { return data }
            return nil
        }
    }

    private struct Report: Decodable {
        let ref: Int32?
        let status: Int?
        let location: String?
        let error: RouterError.Report?
        let mayHaveRun: Bool?
    }

    /// Calls the action once, and loads the watched pages again unless it answers 400 or more. It returns when they have their
    /// new data. Cancelling the task stops neither.
    public func submit<Page>(_ submission: PageSubmission<Page>) async -> Outcome<Page.Action> {
        await Task { await run(submission) }.value
    }

    /// Like the other `submit`, for an action that takes no form.
    public func submit<Page: RoutePage>(_ page: Page) async -> Outcome<Page.Action> {
        await submit(PageSubmission(page, as: .form, fields: []))
    }

    /// Sends `submission`, forgets the client's cookies and every page, and loads the watched pages again. The device forgets the
    /// user even if the site cannot be reached. Returns whether the site took the submission.
    @discardableResult
    public func signOut<Page>(_ submission: PageSubmission<Page>) async throws -> Bool {
        try await Task { try await runSignOut(submission) }.value
    }

    /// Like the other `signOut`, for an action that takes no form.
    @discardableResult
    public func signOut(_ page: some RoutePage) async throws -> Bool {
        try await signOut(PageSubmission(page, as: .form, fields: []))
    }

    private func runSignOut<Page>(_ submission: PageSubmission<Page>) async throws -> Bool {
        let answer = BridgeHandle(owner: handle)
        guard let request = try? await prepare(submission, for: answer) else {
            site.clearCookies()
            try await clear()
            revalidate()
            return false
        }
        return try await answer.wait(.signOut(store: handle.id, page: request)).read()
    }

    /// Runs `beforeAction`, and makes ready to send the requests of `answer`.
    private func prepare<Page>(_ submission: PageSubmission<Page>, for answer: BridgeHandle) async throws -> PageRequest {
        let extras = ActionExtras(self)
        try await beforeAction(extras)
        let request = try site.request(for: submission.page, headers: extras.headers.use { $0 }, method: submission.method)
        site.serveRequests(of: answer, body: try PreparedBody(submission.body(adding: extras.fields.use { $0 })))
        return request
    }

    private func run<Page>(_ submission: PageSubmission<Page>) async -> Outcome<Page.Action> {
        let answer = BridgeHandle(owner: handle)
        let request: PageRequest
        do {
            request = try await prepare(submission, for: answer)
        } catch {
            return .failed(RouterError(wrapping: error), mayHaveRun: false)
        }
        do {
            return try outcome(of: await answer.wait(.submit(store: handle.id, page: request)).read(), slots: answer)
        } catch {
            let error = RouterError(wrapping: error)
            return .failed(error, mayHaveRun: error.kind != .wrongCall)
        }
    }

    private func outcome<Value: Decodable>(of report: Report, slots: BridgeHandle) throws -> Outcome<Value> {
        if let error = report.error { return .failed(RouterError(error), mayHaveRun: report.mayHaveRun ?? true) }
        if let location = report.location { return .redirected(location) }
        guard let ref = report.ref else { return .needsSignIn }
        let data = try OpenStream(slots, format: site.format, isWhole: true).decode(Value.self, at: ref)
        return report.status.map { .rejected(data, status: $0) } ?? .success(data)
    }
}
