import Foundation
import TurboStream

/// The app's data layer. It keeps its pages in `folder`, and sends the root loader's CSRF token with each action.
public func makeStore(site: RouterClient, folder: URL) throws -> RouterStore {
    try RouterStore(site: site) { settings in
        settings.folder = folder
        settings.signInPage = LoginPage()
        settings.beforeAction = { action in
            action.header("X-CSRF-Token", await action.data(of: RootRoute.route)?.csrfToken)
        }
    }
}
