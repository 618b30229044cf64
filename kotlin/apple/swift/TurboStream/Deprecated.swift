// The first release's names, which are the framework's own classes, and so exist only on Apple's systems.
// They need retroactive conformances, which the linter refuses.
// swift-format-ignore-file

#if canImport(TurboStreamKit)
    import Foundation
    @_exported import TurboStreamKit

    // Kotlin guards the state of each of these.
    extension Answer: @retroactive @unchecked Sendable {}
    extension ErrorKind: @retroactive @unchecked Sendable {}
    extension Handle: @retroactive @unchecked Sendable {}
    extension Pending: @retroactive @unchecked Sendable {}
    extension Site: @retroactive @unchecked Sendable {}
    extension SiteException: @retroactive @unchecked Sendable {}
    extension Value: @retroactive @unchecked Sendable {}

    private struct Carried<T>: @unchecked Sendable {
        let value: T
    }

    /// Waits for a request or a promise. Cancelling the Swift task cancels it, which `value()` alone does not.
    /// It is no method because an extension of a generic Objective-C class cannot use its type parameter.
    @available(*, deprecated, message: "Use RouterClient.")
    public func wait<T: AnyObject>(for pending: Pending<T>) async throws -> T {
        let (outcomes, outcome) = AsyncThrowingStream.makeStream(of: Carried<T>.self)
        let handle = pending.onComplete { value, failure in
            if let value { outcome.yield(Carried(value: value)) }
            outcome.finish(throwing: failure?.asError())
        }
        for try await carried in outcomes { return carried.value }
        // A stream ends without a value or a failure only when its task is cancelled.
        handle.cancel()
        throw CancellationError()
    }

    @available(*, deprecated, message: "Use RouterClient.")
    extension Error {
        /// The framework's failure, with its kind and status, if this error is one.
        public var siteException: SiteException? { (self as NSError).kotlinException as? SiteException }
    }

    @available(*, deprecated, message: "Use RouterClient.")
    extension Value {
        /// Decodes this value's JSON, with JavaScript's dates. Leave promises out of the type, and wait for each with `settled()`.
        public func decode<T: Decodable>(_ type: T.Type) throws -> T {
            let decoder = JSONDecoder()
            decoder.dateDecodingStrategy = .custom { decoder in
                try Date.ISO8601FormatStyle(includingFractionalSeconds: true).parse(decoder.singleValueContainer().decode(String.self))
            }
            return try decoder.decode(type, from: Data(json().utf8))
        }
    }
#endif
