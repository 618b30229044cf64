import Foundation
import Observation

/// The state of one page of a `RouterStore`, for SwiftUI.
///
/// ```swift
/// @State private var story = PageModel<StoryPage>()
/// ...
/// .task(id: page) { await story.watch(page, in: store) }
/// ```
@available(iOS 17, macOS 14, *)
@MainActor
@Observable
public final class PageModel<Page: RoutePage> {
    /// The newest that the store has. Its promises may still be pending.
    public private(set) var data: Page.Loaded?
    /// Why the last load failed. It comes beside the old `data`.
    public private(set) var error: RouterError?
    /// Whether a load is waiting for its answer.
    public private(set) var isLoading = false
    /// When `data` came from the server.
    public private(set) var loadedAt: Date?

    @ObservationIgnored private var address: PageAddress?

    public init() {}

    /// Follows `page` until the task is cancelled.
    public func watch(_ page: Page, in store: RouterStore) async {
        if address != page.address { show(PageState()) }
        address = page.address
        // A watch that was cancelled may still have a value on its way.
        for await state in store.watch(page) where address == page.address { show(state) }
    }

    private func show(_ state: PageState<Page.Loaded>) {
        (data, error, isLoading, loadedAt) = (state.data, state.error, state.isLoading, state.loadedAt)
    }
}
