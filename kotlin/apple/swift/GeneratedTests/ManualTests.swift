import Foundation
import News
import TurboStream
import XCTest

@testable import Manual

final class ManualTests: XCTestCase {
    func testAFormThroughTheStore() async throws { try await Self.addNotes() }

    func testThePreviewStore() async throws { try await Self.showPreview() }

    func testHandWrittenTypes() async throws {
        let comments = try await commentsOfArticle(id: 1, from: RouterClient(baseURL: appAddress()))
        XCTAssertEqual(comments.map(\.text), ["About time."])
    }

    @MainActor
    private static func addNotes() async throws {
        let store = try makeAppStore(baseURL: appAddress())
        let states = store.watch(NotesPage())
        let problems = [await addNote("", in: store), await addNote("Call Ada", in: store)]
        XCTAssertEqual(problems, ["Write something.", nil])
        _ = try await states.first { $0.data?.notes.map(\.text) == ["Buy milk", "Call Ada"] }
        try await store.clear()
    }

    @MainActor
    private static func showPreview() async throws {
        guard #available(macOS 14, *) else { throw XCTSkip("Observation needs macOS 14.") }
        let (model, store) = (PageModel<NotesPage>(), try makePreviewStore())
        let watching = Task { await model.watch(NotesPage(), in: store) }
        try await eventually { model.data?.notes.map(\.text) == ["Buy milk"] }
        guard case .pending = model.data?.tip.state else { return XCTFail("The tip has settled.") }
        watching.cancel()
        await watching.value
    }
}
