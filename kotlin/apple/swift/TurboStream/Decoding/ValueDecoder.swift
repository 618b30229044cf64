import Foundation

/// Decodes one value. It follows `JSONDecoder`, except that a number is never rounded to fit an integer, nor a BigInt to fit anything.
struct ValueDecoder: Decoder, SingleValueDecodingContainer {
    let value: WireValue
    let answer: AnswerDecoder
    var codingPath: [any CodingKey] = []
    var fieldCount: FieldCount?

    var userInfo: [CodingUserInfoKey: Any] { [:] }

    func child(_ value: WireValue, at key: any CodingKey) -> ValueDecoder {
        ValueDecoder(value: value, answer: answer, codingPath: codingPath + [key])
    }

    func container<Key: CodingKey>(keyedBy type: Key.Type) throws -> KeyedDecodingContainer<Key> {
        guard case .object(let fields) = value else { throw mismatch([String: Any].self, "an object") }
        let container = FieldsContainer<Key>(fields, in: self)
        if let fieldCount { fieldCount.count = max(fieldCount.count ?? 0, container.allKeys.count) }
        return KeyedDecodingContainer(container)
    }

    func unkeyedContainer() throws -> any UnkeyedDecodingContainer {
        guard case .array(let items) = value, value.promiseIndex == nil else { throw mismatch([Any].self, "an array") }
        return ItemsContainer(items: items, parent: self)
    }

    func singleValueContainer() throws -> any SingleValueDecodingContainer { self }

    func decodeNil() -> Bool {
        if case .null = value { true } else { false }
    }

    func decode<T: Decodable>(_ type: T.Type) throws -> T {
        guard let readable = type as? any WireReadable.Type else { return try T(from: self) }
        guard let result = try readable.init(reading: self) as? T else { throw mismatch(type, "\(type)") }
        return result
    }

    func mismatch(_ type: Any.Type, _ expected: String) -> DecodingError {
        let context = DecodingError.Context(
            codingPath: codingPath, debugDescription: "Expected \(expected) but found \(value.description).")
        return decodeNil() ? .valueNotFound(type, context) : .typeMismatch(type, context)
    }
}

/// A key as the server wrote it, which no key strategy changes, or a position in an array.
struct WireKey: CodingKey {
    let stringValue: String
    var intValue: Int?

    init(stringValue: String) { self.stringValue = stringValue }

    init(intValue: Int) {
        stringValue = String(intValue)
        self.intValue = intValue
    }
}

private struct FieldsContainer<Key: CodingKey>: KeyedDecodingContainerProtocol {
    private let fields: [String: WireValue]
    private let parent: ValueDecoder

    init(_ fields: [(key: String, value: WireValue)], in parent: ValueDecoder) {
        let strategy = Key.self == WireKey.self ? .useDefaultKeys : parent.answer.format.keyDecodingStrategy
        self.fields = Dictionary(fields.map { (strategy.name(for: $0.key, at: parent.codingPath), $0.value) }) { first, _ in first }
        self.parent = parent
    }

    var codingPath: [any CodingKey] { parent.codingPath }
    var allKeys: [Key] { fields.keys.compactMap(Key.init(stringValue:)) }

    func contains(_ key: Key) -> Bool { fields[key.stringValue] != nil }

    func decodeNil(forKey key: Key) throws -> Bool { try decoder(for: key).decodeNil() }

    func decode<T: Decodable>(_ type: T.Type, forKey key: Key) throws -> T { try decoder(for: key).decode(type) }

    func nestedContainer<Nested: CodingKey>(keyedBy type: Nested.Type, forKey key: Key) throws -> KeyedDecodingContainer<Nested> {
        try decoder(for: key).container(keyedBy: type)
    }

    func nestedUnkeyedContainer(forKey key: Key) throws -> any UnkeyedDecodingContainer { try decoder(for: key).unkeyedContainer() }

    func superDecoder() throws -> any Decoder { parent.child(fields["super"] ?? .null, at: WireKey(stringValue: "super")) }

    func superDecoder(forKey key: Key) throws -> any Decoder { parent.child(fields[key.stringValue] ?? .null, at: key) }

    private func decoder(for key: Key) throws -> ValueDecoder {
        guard let value = fields[key.stringValue] else {
            throw DecodingError.keyNotFound(key, .init(codingPath: codingPath, debugDescription: "The key is missing."))
        }
        return parent.child(value, at: key)
    }
}

private struct ItemsContainer: UnkeyedDecodingContainer {
    let items: [WireValue]
    let parent: ValueDecoder
    var currentIndex = 0

    var codingPath: [any CodingKey] { parent.codingPath }
    var count: Int? { items.count }
    var isAtEnd: Bool { currentIndex == items.count }

    mutating func decodeNil() throws -> Bool {
        guard try next().decodeNil() else { return false }
        currentIndex += 1
        return true
    }

    mutating func decode<T: Decodable>(_ type: T.Type) throws -> T { try advancing { try $0.decode(type) } }

    mutating func nestedContainer<Nested: CodingKey>(keyedBy type: Nested.Type) throws -> KeyedDecodingContainer<Nested> {
        try advancing { try $0.container(keyedBy: type) }
    }

    mutating func nestedUnkeyedContainer() throws -> any UnkeyedDecodingContainer { try advancing { try $0.unkeyedContainer() } }

    mutating func superDecoder() throws -> any Decoder { try advancing { $0 } }

    private func next() throws -> ValueDecoder {
        guard !isAtEnd else {
            throw DecodingError.valueNotFound(Any.self, .init(codingPath: codingPath, debugDescription: "The array has too few items."))
        }
        return parent.child(items[currentIndex], at: WireKey(intValue: currentIndex))
    }

    /// An item that does not fit stays the next one, so that a caller can try another type.
    private mutating func advancing<T>(_ read: (ValueDecoder) throws -> T) throws -> T {
        let result = try read(next())
        currentIndex += 1
        return result
    }
}

extension JSONDecoder.KeyDecodingStrategy {
    fileprivate func name(for key: String, at path: [any CodingKey]) -> String {
        switch self {
        case .convertFromSnakeCase: Self.camelCase(key)
        case .custom(let convert): convert(path + [WireKey(stringValue: key)]).stringValue
        default: key
        }
    }

    /// As in Foundation, underscores at either end stay.
    private static func camelCase(_ key: String) -> String {
        let words = key.split(separator: "_")
        guard words.count > 1 else { return key }
        let middle = words[0].lowercased() + words.dropFirst().map(\.capitalized).joined()
        let (leading, trailing) = (key.prefix { $0 == "_" }, key.reversed().prefix { $0 == "_" })
        return "\(leading)\(middle)\(String(trailing))"
    }
}
