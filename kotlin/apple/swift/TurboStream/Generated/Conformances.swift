// Generated types get Swift's protocols through these, and not directly, for two reasons. An app that has declared one of those
// conformances itself would otherwise have it twice, which does not compile. And a protocol that refines `Sendable` keeps a type
// off the main actor where that is the default isolation, as it is in a new Xcode project.

/// A type that a loader or an action returns. Conform your own to it, in place of `Decodable`, so that it can be decoded on any thread.
public protocol RouteDecodable: Decodable, Sendable {}

/// For generated code.
public protocol GeneratedEquatable: Equatable, Sendable {}

/// For generated code.
public protocol GeneratedHashable: Hashable, Sendable {}

/// For generated code.
public protocol GeneratedIdentifiable: Identifiable, Sendable {}

/// For generated code. `allCases` has every case but `unknown`.
public protocol GeneratedCaseIterable: CaseIterable, Sendable {
    static func knownCases() -> [Self]
}

extension GeneratedCaseIterable {
    public static var allCases: [Self] { knownCases() }
}
