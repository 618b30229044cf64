import Foundation

/// Why a call failed. Cancelling is a `CancellationError` instead.
public struct RouterError: LocalizedError, CustomStringConvertible, Sendable {
    /// The ways in which a call fails.
    public enum Kind: String, Sendable {
        /// The loader or the action threw.
        case routeError
        /// The server rejected a promise.
        case rejected
        /// The answer is a redirect that was not followed, or there were too many.
        case redirect
        /// The answer has no such route, or several that fit the type.
        case missingRoute
        /// Something other than the router answered, or the body is empty.
        case notRouter
        /// No response came, or it was cut off. An action may have run all the same.
        case network
        /// The server was silent for too long. An action may have run all the same.
        case timeout
        /// The stream is damaged, is in another format, or passes a limit.
        case badStream
        /// The data does not fit the type.
        case wrongShape
        /// An argument is not valid, such as a page outside the site.
        case wrongCall
        /// Anything else; the description says what.
        case other
    }

    /// `Failure` in Failures.kt.
    struct Report: Codable {
        let kind: String
        let message: String
        var status: Int?
        var body: String?
        var headers: [[String]]?
        var redirect: String?
        var urlErrorCode: Int?
    }

    /// What went wrong.
    public let kind: Kind
    /// One line that holds no header and little of the payload.
    public let description: String
    /// The status that a route threw, else that of the response, if one came.
    public private(set) var status: Int?
    /// The JSON that a route threw with its status, or up to 64 KiB of an answer that is not the router's.
    public private(set) var body: Data?
    /// Those of the response.
    public private(set) var headers = ResponseHeaders([])
    /// Where the answer leads, for the kind `redirect`. It is nil if there were too many.
    public private(set) var redirect: String?
    /// The code of the `URLError` that the transport threw, if it threw one.
    public private(set) var urlErrorCode: URLError.Code?

    public var errorDescription: String? { description }

    /// Makes an error, as for a test or a preview.
    public init(_ kind: Kind, _ description: String) {
        self.kind = kind
        self.description = description
    }

    init(_ report: Report) {
        self.init(Kind(rawValue: report.kind) ?? .other, report.message)
        status = report.status
        body = report.body.map { Data($0.utf8) }
        headers = ResponseHeaders(report.headers ?? [])
        redirect = report.redirect
        urlErrorCode = report.urlErrorCode.flatMap(URLError.Code.init(rawValue:))
    }

    /// `error` itself if it is one. A type's own `init(from:)`, for one, can throw anything.
    init(wrapping error: any Error) { self = error as? RouterError ?? RouterError(.other, "\(error)") }
}
