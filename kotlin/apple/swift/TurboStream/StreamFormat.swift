import Foundation

/// How answers are read and decoded.
public struct StreamFormat: Sendable {
    /// Bounds on what an answer may cost. Each that is nil keeps the library's default.
    public struct Limits: Encodable, Sendable {
        /// The size of a stream or a page; 64 MiB.
        public var maxBytes: Int32?
        /// How many promises may be pending at once; 1,000,000.
        public var maxPendingPromises: Int32?
        /// The characters in one number or BigInt; 10,000.
        public var maxNumberLength: Int32?
        /// How deep a value may nest; 256. Decoding stops at 1,024 even if this is higher.
        public var maxDepth: Int32?
        /// How many values shared references may expand into; 10,000,000.
        public var maxExpandedValues: Int32?
        /// Or this many times the stream's own values, if that is more; 100.
        public var maxExpansionFactor: Int32?
    }

    /// Bounds on what an answer may cost.
    public var limits = Limits()
    /// How the server's keys become the names of properties.
    public var keyDecodingStrategy: JSONDecoder.KeyDecodingStrategy = .useDefaultKeys
    /// Whether an answer may end with promises pending, which then fail alone.
    public var allowsPartialInput = false

    /// The default settings.
    public init() {}
}
