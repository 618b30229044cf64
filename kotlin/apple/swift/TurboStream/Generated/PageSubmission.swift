import Foundation

/// A page's action together with what to send to it. A generated page has a function for each of its action's intents, which makes
/// one of these for `RouterClient.submit`.
public struct PageSubmission<Page: RoutePage>: Sendable {
    /// How the action reads its request.
    public enum Encoding: Sendable {
        case form, multipart, json
    }

    let page: Page
    let method: ActionMethod
    private let encoding: Encoding
    private let fields: FormNode

    /// For generated code.
    public init(_ page: Page, as encoding: Encoding, method: ActionMethod = .post, fields: [(String, any FormValue)]) {
        self.page = page
        self.method = method
        self.encoding = encoding
        self.fields = FormNode(fields: fields)
    }

    func body(adding extras: [String: String] = [:]) throws -> ActionBody {
        let fields = fields.adding(extras)
        return switch encoding {
        case .form: .form(items: try fields.queryItems())
        case .multipart: try .multipart(entries: fields.entries())
        case .json: ActionBody(contentType: "application/json", data: Data(try fields.json().utf8))
        }
    }
}

/// Neither shows a field, as a form often holds a password.
extension PageSubmission: CustomStringConvertible, CustomReflectable {
    public var description: String { "PageSubmission(\(Page.route.id))" }

    public var customMirror: Mirror { Mirror(self, children: []) }
}

extension RouterClient {
    /// Sends a generated form once, and waits for the action's whole answer.
    ///
    /// ```swift
    /// let answer = try await site.submit(StoryPage(id: 1).comment(text: "Good news!"))
    /// ```
    public func submit<Page>(_ submission: PageSubmission<Page>, headers: [String: String] = [:]) async throws -> Submitted<Page.Action> {
        try await submit(submission.page, submission.body(), method: submission.method, headers: headers)
    }
}
