import Foundation

/// Reads the fields of a generated type, by the server's own keys.
public struct Fields {
    private let decoder: any Decoder
    /// For a stream's object. Reading that directly spares each field the way through a container.
    private let list: FieldList?
    /// For the object of another decoder, such as `JSONDecoder`.
    private let container: KeyedDecodingContainer<WireKey>?

    public init(_ decoder: any Decoder) {
        self.decoder = decoder
        guard let slots = decoder as? SlotDecoder else {
            (list, container) = (nil, try? decoder.container(keyedBy: WireKey.self))
            return
        }
        let list = FieldList(slots)
        if let list { slots.noteKnownKeys(list.names.count) }
        (self.list, container) = (list, nil)
    }

    /// A field that must be there.
    public func decode<T: Decodable>(_ key: String) throws -> T {
        if let list, let field = list.field(named: key) { return try list.decode(T.self, from: field) }
        return try object().decode(T.self, forKey: WireKey(stringValue: key))
    }

    /// A field that may be null or absent.
    public func decodeIfPresent<T: Decodable>(_ key: String) throws -> T? {
        guard let list else { return try object().decodeIfPresent(T.self, forKey: WireKey(stringValue: key)) }
        guard let field = list.field(named: key), !list.isNull(field) else { return nil }
        return try list.decode(T.self, from: field)
    }

    /// What `condition && value` gives: `false` is nil, and so are `""` and `0` where they cannot be the value.
    public func decodeUnlessFalse<T: Decodable>(_ key: String) throws -> T? {
        let plain = try primitive(key)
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
        switch try primitive(key) {
        case .string(let text): text
        case .bool(let value): String(value)
        case .number(let value): value.formTexts.first
        default: nil
        }
    }

    private func primitive(_ key: String) throws -> JSONValue? { try (decodeIfPresent(key) as Primitive?)?.value }

    private func object() throws -> KeyedDecodingContainer<WireKey> { try container ?? decoder.container(keyedBy: WireKey.self) }

    private func items(from index: Int) throws -> any UnkeyedDecodingContainer {
        var items = try decoder.unkeyedContainer()
        while items.currentIndex < index, !items.isAtEnd { _ = try items.decode(NoData.self) }
        return items
    }
}
