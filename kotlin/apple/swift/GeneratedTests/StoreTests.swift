import Foundation
import News
import Observation
import TurboStream
import XCTest

/// The store's rules are tested in Kotlin. These check that each reaches Swift.
final class StoreTests: XCTestCase {
    private let folder = FileManager.default.temporaryDirectory.appendingPathComponent(UUID().uuidString)

    override func tearDown() { try? FileManager.default.removeItem(at: folder) }

    func testASessionAgainstTheExampleApp() async throws { try await Self.tour(folder) }

    @MainActor
    private static func tour(_ folder: URL) async throws {
        guard #available(macOS 14, *) else { throw XCTSkip("Observation needs macOS 14.") }
        let site = try RouterClient(baseURL: appAddress(), settings: .contract)
        let store = try News.makeStore(site: site, folder: folder)
        let list = PageModel<StoriesPage>()
        let watching = Task { await list.watch(StoriesPage(), in: store) }
        defer { watching.cancel() }
        _ = try await store.needsSignIn.first { $0 }
        try await eventually { list.error?.redirect?.hasSuffix("/login") == true }

        let (changes, change) = AsyncStream.makeStream(of: Bool.self)
        withObservationTracking {
            _ = list.data
        } onChange: {
            change.yield(true)
        }
        guard case .rejected(let refusal, 422) = await store.submit(LoginPage().form(name: "ada", password: "wrong")),
            case .redirected = await store.submit(LoginPage().form(name: "ada", password: "stream"))
        else { return XCTFail("The sign-in had other outcomes.") }
        XCTAssertEqual(refusal.problem, "That password is wrong.")
        try await eventually { list.data?.reader == "ada" }
        _ = try await changes.first { $0 }

        // It needs the CSRF token, and the count on the other screen follows it.
        guard case .success = await store.submit(StoryPage(id: 3).comment(text: "Lovely")) else { return XCTFail("The comment failed.") }
        try await eventually { list.data?.headlines.last?.commentCount == 1 }

        let left = try await store.watch(StoryPage(id: 2)).first { !$0.isLoading }
        let comment = try await left.data?.comments[0].value
        let missing = try await store.watch(StoryPage(id: 9)).first { !$0.isLoading }
        XCTAssertEqual(comment?.text, "No more eating in the rain.")
        XCTAssertEqual(missing.error?.status, 404)

        try await eventually { pageFiles(in: folder) == 2 }
        let noNetwork = StubTransport()
        noNetwork.fail("/stories/2")
        let relaunched = try News.makeStore(
            site: RouterClient(baseURL: appAddress(), settings: .contract, transport: noNetwork), folder: folder)
        let offline = try await relaunched.watch(StoryPage(id: 2)).first { !$0.isLoading }
        let stored = try await offline.data?.comments[0].value
        XCTAssertEqual(stored, comment)
        XCTAssertEqual(offline.error?.urlErrorCode, .notConnectedToInternet)

        try await store.clear()
        try await eventually { list.data == nil }
        let root = try await store.watch(RootRoute.route).first { _ in true }
        XCTAssertNil(root)
        XCTAssertEqual(pageFiles(in: folder), 0)
    }

    func testASubmitWithoutANetworkHasNotRunAndPrintsNoPassword() async throws {
        struct AirplaneMode: Transport {
            func send(_ request: TransportRequest) async throws -> TransportResponse { throw URLError(.notConnectedToInternet) }
        }
        let store = try RouterStore(site: RouterClient(baseURL: appAddress(), settings: .contract, transport: AirplaneMode()))
        let submission = LoginPage().form(name: "ada", password: "secret")
        guard case .failed(_, mayHaveRun: false) = await store.submit(submission) else { return XCTFail("It may have run.") }
        var dumped = ""
        dump(submission, to: &dumped)
        XCTAssertFalse("\(submission) \(String(reflecting: submission)) \(dumped)".contains("secret"))
    }

    func testASignOutForgetsTheUserEvenWithoutTheSite() async throws {
        let stub = StubTransport()
        let cookie = "example.com\tFALSE\t/\tFALSE\t0\tsession\tada"
        let site = try RouterClient(baseURL: XCTUnwrap(URL(string: "https://example.com")), cookies: cookie, transport: stub)
        let store = try RouterStore(site: site)
        stub.answer("/files", value: ["old"], route: FilesRoute.route.id)
        let before = try await store.watch(FilesPage()).first { $0.data != nil }
        XCTAssertEqual(before.loadedAt?.timeIntervalSinceNow ?? 99, 0, accuracy: 30)
        for page in ["/files", "/logout"] { stub.fail(page) }

        let wasTaken = try await store.signOut(LogoutPage())
        let after = try await store.watch(FilesPage()).first { $0.error != nil }
        XCTAssertFalse(wasTaken)
        XCTAssertFalse(site.cookies.contains("ada"))
        XCTAssertNil(after.data)
    }

    func testARetiredAppIsTold() async throws {
        struct Retiring: Transport {
            func send(_ request: TransportRequest) async throws -> TransportResponse {
                let headers = request.headers["Turbo-Stream-Contract"] == nil ? [:] : ["Turbo-Stream-Contract": "retired"]
                return TransportResponse(status: 409, headers: headers, body: Data())
            }
        }
        let store = try RouterStore(site: RouterClient(baseURL: appAddress(), settings: .contract, transport: Retiring()))
        _ = try await store.watch(FilesPage()).first { $0.error != nil }
        _ = try await store.needsUpgrade.first { $0 }
    }

    func testAnAnswerThatDoesNotFitReplacesNeitherTheDataNorItsFile() async throws {
        let stub = StubTransport()
        let store = try makeStore(stub)
        stub.answer("/files", value: ["old"], route: FilesRoute.route.id)
        let states = store.watch(FilesPage())
        _ = try await states.first { $0.data != nil }
        try await eventually { [folder] in pageFiles(in: folder) == 1 }

        stub.answer("/files", value: [7], route: FilesRoute.route.id)
        store.revalidate()
        let after = try await states.first { $0.error != nil }
        let relaunched = try await makeStore(stub).watch(FilesPage()).first { _ in true }
        XCTAssertEqual([after.data, relaunched.data], [["old"], ["old"]])
        XCTAssertEqual(after.error?.description, "At $[0]: Expected String but found the number 7.")
    }

    func testAFileThatNoLongerFitsIsLoadedAgainThoughItIsFresh() async throws {
        struct NumbersPage: RoutePage {
            static let route = TypedRoute<[Int], NoData>(id: FilesRoute.route.id)
            let address = FilesPage().address
        }
        let stub = StubTransport()
        stub.answer("/files", value: ["old"], route: FilesRoute.route.id)
        let before = try makeStore(stub)
        _ = try await before.watch(FilesPage()).first { $0.data != nil }
        try await eventually { [folder] in pageFiles(in: folder) == 1 }

        stub.answer("/files", value: [7], route: FilesRoute.route.id)
        let state = try await makeStore(stub).watch(NumbersPage()).first { !$0.isLoading }
        XCTAssertEqual(state.data, [7])
    }

    func testAnActionGetsItsExtrasAndOutlivesItsCaller() async throws {
        let stub = StubTransport()
        stub.answerAction("/stories/1", value: [:])
        let store = try RouterStore(site: client(stub)) { settings in
            settings.beforeAction = { action in
                try await Task.sleep(nanoseconds: 50_000_000)
                action.field("csrf", "token")
                action.field("text", "ignored")
            }
        }
        let caller = Task { await store.submit(StoryPage(id: 1).comment(text: "Hi")) }
        caller.cancel()
        guard case .success = await caller.value else { return XCTFail("The action was cancelled.") }
        XCTAssertEqual(stub.requests.map(\.body), [Data("intent=comment&text=Hi&csrf=token".utf8)])
    }

    func testAFailureSaysWhetherTheActionMayHaveRun() async throws {
        let stub = StubTransport()
        stub.fail("/logout")
        let store = try makeStore(stub)
        guard case .failed(let lost, true) = await store.submit(LogoutPage()),
            case .failed(let refused, false) = await store.submit(StoryPage(id: "..").comment(text: "Hi"))
        else { return XCTFail("The outcomes differ.") }
        let unwatchable = try await store.watch(StoryPage(id: "..")).first { _ in true }
        XCTAssertEqual([lost.kind, refused.kind, unwatchable.error?.kind], [.network, .wrongCall, .wrongCall])
    }

    func testWatchersShareALoadAndAReleasedOneCausesNoMore() async throws {
        let stub = StubTransport()
        stub.answer("/files", value: [], route: FilesRoute.route.id)
        stub.answerAction("/logout", value: nil)
        let store = try makeStore(stub)
        for _ in 0..<3 { _ = try await store.watch(FilesPage()).first { $0.data != nil } }
        try await Task.sleep(nanoseconds: 300_000_000)
        _ = await store.submit(LogoutPage())
        XCTAssertEqual(stub.requests.map(\.url.path), ["/files.data", "/logout.data"])
    }

    private func client(_ stub: StubTransport) throws -> RouterClient {
        try RouterClient(baseURL: URL(string: "https://example.com")!, settings: .contract, transport: stub)
    }

    private func makeStore(_ stub: StubTransport) throws -> RouterStore {
        try RouterStore(site: client(stub)) { ($0.folder, $0.freshFor) = (folder, 3600) }
    }
}

private func pageFiles(in folder: URL) -> Int {
    ((try? FileManager.default.contentsOfDirectory(atPath: folder.path)) ?? []).filter { $0.hasSuffix(".page") }.count
}
