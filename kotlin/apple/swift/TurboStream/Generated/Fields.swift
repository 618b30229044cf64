import Foundation

/// Reads the fields of a generated type, by the server's own keys.
public struct Fields {
    private let decoder: any Decoder
    private let keyed: Result<KeyedDecodingContainer<WireKey>, any Error>

    public init(_ decoder: any Decoder) {
        self.decoder = decoder
        keyed = Result { try decoder.container(keyedBy: WireKey.self) }
    }

    /// A field that must be there.
    public func decode<T: Decodable>(_ key: String) throws -> T { try object().decode(T.self, forKey: WireKey(stringValue: key)) }

    /// A field that may be null or absent.
    public func decodeIfPresent<T: Decodable>(_ key: String) throws -> T? {
        try object().decodeIfPresent(T.self, forKey: WireKey(stringValue: key))
    }

    /// What `condition && value` gives: `false` is nil, and so are `""` and `0` where they cannot be the value.
    public func decodeUnlessFalse<T: Decodable>(_ key: String) throws -> T? {
        let plain: JSONValue? = try? decodeIfPresent(key)
        if plain == .bool(false) { return nil }
        return plain == .string("") || plain == .number(0) ? (try? decodeIfPresent(key)) : try decodeIfPresent(key)
    }

    /// An item of a tuple.
    public func decode<T: Decodable>(at index: Int) throws -> T {
        var items = try items(from: index)
        return try items.decode(T.self)
    }

    /// An item of a tuple that may be null or absent.
    public func decodeIfPresent<T: Decodable>(at index: Int) throws -> T? {
        var items = try items(from: index)
        return try items.decodeIfPresent(T.self)
    }

    /// The text of the string, number or boolean that tells a union's variants apart.
    public func tag(_ key: String) throws -> String? {
        switch try decodeIfPresent(key) as JSONValue? {
        case .string(let text): text
        case .bool(let value): String(value)
        case .number(let value): value.formTexts.first
        default: nil
        }
    }

    private func object() throws -> KeyedDecodingContainer<WireKey> { try keyed.get() }

    private func items(from index: Int) throws -> any UnkeyedDecodingContainer {
        var items = try decoder.unkeyedContainer()
        while items.currentIndex < index, !items.isAtEnd { _ = try items.decode(NoData.self) }
        return items
    }
}
