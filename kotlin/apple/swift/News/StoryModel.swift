import Foundation
import TurboStream

/// Shows a story at once, and its comments as they arrive. In an app, mark it `@Observable`.
@MainActor
public final class StoryModel {
    public private(set) var story: StoryRoute.Data?
    public private(set) var comments: [StoryComment] = []
    public private(set) var problem: String?
    public private(set) var needsSignIn = false

    private let site: RouterClient

    public init(site: RouterClient) { self.site = site }

    /// Cancelling the task ends the wait, as SwiftUI's `task` does when its view goes.
    public func show(id: Int64) async {
        do {
            let story = try await site.load(StoryPage(id: id))
            (self.story, comments, problem) = (story, [], nil)
            for comment in story.comments { comments.append(try await comment.value) }
        } catch let error as RouterError {
            needsSignIn = error.kind == .redirect
            problem = error.description
        } catch {
            // Only a cancellation is no RouterError.
        }
    }
}
