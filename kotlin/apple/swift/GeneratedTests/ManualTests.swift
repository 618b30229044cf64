import Foundation
import News
import TurboStream
import XCTest

@testable import Manual

final class ManualTests: XCTestCase {
    func testAFormThroughTheStore() async throws { try await Self.submitComments() }

    func testThePreviewStore() async throws { try await Self.showPreview() }

    func testHandWrittenTypes() async throws {
        let comments = try await commentsOfArticle(id: 1, from: RouterClient(baseURL: appAddress()))
        XCTAssertEqual(comments.map(\.text), ["About time."])
    }

    @MainActor
    private static func submitComments() async throws {
        let (store, page) = (try makeAppStore(baseURL: appAddress()), StoryPage(id: 1))
        let signedOut = await comment("Hello", on: page, in: store)
        _ = await store.submit(LoginPage().form(name: "ada", password: "stream"))
        _ = try await store.watch(page).first { !$0.isLoading }
        let tooShort = await comment("No", on: page, in: store)
        XCTAssertEqual([signedOut, tooShort], ["Please sign in.", "Write at least three characters."])
        try await store.clear()
    }

    @MainActor
    private static func showPreview() async throws {
        guard #available(macOS 14, *) else { throw XCTSkip("Observation needs macOS 14.") }
        let (model, store) = (PageModel<StoryPage>(), try makePreviewStore())
        let watching = Task { await model.watch(StoryPage(id: 1), in: store) }
        try await eventually { model.data != nil }
        guard case .resolved(let first) = model.data?.comments[0].state, case .pending = model.data?.comments[1].state else {
            return XCTFail("\(String(describing: model.data))")
        }
        XCTAssertEqual(first.text, "First")
        watching.cancel()
        await watching.value
    }
}
