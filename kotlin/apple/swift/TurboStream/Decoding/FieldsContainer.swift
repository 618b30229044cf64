import Foundation

/// The fields of an object, or the entries of a Map whose keys have a text.
struct FieldList {
    /// Up to this many fields, a search is quicker than a dictionary.
    private static let mostSearchedFields = 32

    let decoder: SlotDecoder
    private var fieldsByName: [String: Field]?

    /// Nil if the value has no such fields.
    init?(_ decoder: SlotDecoder, keyStrategy: JSONDecoder.KeyDecodingStrategy? = nil) {
        guard decoder.slot.hasFields else { return nil }
        self.decoder = decoder
        decoder.run.spend(on: decoder.slot)

        let rename = keyStrategy?.renaming(in: decoder)
        guard rename != nil || decoder.slot.kind == .map || decoder.slot.length > 2 * Self.mostSearchedFields else { return }
        var fields: [String: Field] = [:]
        for field in decoder.fields {
            guard let key = decoder.run.primitiveText(of: field.key) else { return nil }
            let name = rename?(key) ?? key
            if fields[name] == nil { fields[name] = field }
        }
        fieldsByName = fields
    }

    var names: [String] { fieldsByName.map { Array($0.keys) } ?? decoder.fields.map { decoder.run.text(of: $0.key) } }

    func field(named name: String) -> Field? {
        if let fieldsByName { return fieldsByName[name] }
        return decoder.run.table.field(named: name, of: decoder.slot)
    }

    func isNull(_ field: Field) -> Bool { decoder.run.resolve(field.value).isNull }

    func decode<T: Decodable>(_ type: T.Type, from field: Field) throws -> T {
        try decoder.decode(type, from: field.value, at: .field(key: field.key))
    }
}

extension SlotDecoder {
    /// Only for a value that has fields.
    var fields: [Field] { stride(from: 0, to: slot.length, by: 2).compactMap { run.table.field(at: $0, of: slot) } }

    /// A Map is an object if its keys are distinct as text, and otherwise an array of pairs.
    var isObjectInJSON: Bool {
        guard slot.kind == .map else { return slot.hasFields }
        run.spend(on: slot)
        let keys = fields.map { run.primitiveText(of: $0.key) }
        return !keys.contains(nil) && Set(keys).count == keys.count
    }
}

struct FieldsContainer<Key: CodingKey>: KeyedDecodingContainerProtocol {
    let fields: FieldList

    var codingPath: [any CodingKey] { fields.decoder.codingPath }
    var allKeys: [Key] { fields.names.compactMap(Key.init(stringValue:)) }

    func contains(_ key: Key) -> Bool { fields.field(named: key.stringValue) != nil }

    func decodeNil(forKey key: Key) throws -> Bool { fields.isNull(try field(for: key)) }

    func decode<T: Decodable>(_ type: T.Type, forKey key: Key) throws -> T { try fields.decode(type, from: field(for: key)) }

    func nestedContainer<Nested: CodingKey>(keyedBy type: Nested.Type, forKey key: Key) throws -> KeyedDecodingContainer<Nested> {
        try decoder(of: field(for: key)).container(keyedBy: type)
    }

    func nestedUnkeyedContainer(forKey key: Key) throws -> any UnkeyedDecodingContainer {
        try decoder(of: field(for: key)).unkeyedContainer()
    }

    func superDecoder() throws -> any Decoder { try decoder(of: fields.field(named: "super")) }

    func superDecoder(forKey key: Key) throws -> any Decoder { try decoder(of: fields.field(named: key.stringValue)) }

    private func field(for key: Key) throws -> Field {
        guard let field = fields.field(named: key.stringValue) else {
            throw DecodingError.keyNotFound(key, .init(codingPath: codingPath, debugDescription: "The key is missing."))
        }
        return field
    }

    private func decoder(of field: Field?) throws -> SlotDecoder {
        try fields.decoder.child(field?.value ?? .undefined, at: .field(key: field?.key ?? .undefined))
    }
}

extension JSONDecoder.KeyDecodingStrategy {
    /// What turns the server's keys into names, or nil if they stay as they are.
    fileprivate func renaming(in decoder: SlotDecoder) -> ((String) -> String)? {
        switch self {
        case .convertFromSnakeCase: Self.camelCase
        case .custom(let convert): { convert(decoder.codingPath + [WireKey(stringValue: $0)]).stringValue }
        default: nil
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
