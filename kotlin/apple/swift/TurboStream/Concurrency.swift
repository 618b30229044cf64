import Foundation
@_exported import TurboStreamKit

/// Waits for a request or a promise. Cancelling the Swift task cancels it, which `value()` alone does not.
/// It is no method because an extension of a generic Objective-C class cannot use its type parameter.
public func wait<T: AnyObject>(for pending: Pending<T>) async throws -> T {
    let (outcomes, outcome) = AsyncThrowingStream.makeStream(of: T.self)
    let handle = pending.onComplete { value, failure in
        if let value { outcome.yield(value) }
        outcome.finish(throwing: failure?.asError())
    }
    for try await value in outcomes { return value }
    // A stream ends without a value or a failure only when its task is cancelled.
    handle.cancel()
    throw CancellationError()
}

extension Error {
    /// The framework's failure, with its kind and status, if this error is one.
    public var siteException: SiteException? { (self as NSError).kotlinException as? SiteException }
}
