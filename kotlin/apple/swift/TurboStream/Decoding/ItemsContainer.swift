/// The items of an array or a Set, the entries of a Map as pairs, or the numbers of a typed array.
struct ItemsContainer: UnkeyedDecodingContainer {
    private let decoder: SlotDecoder
    private let itemCount: Int
    private(set) var currentIndex = 0

    /// Nil if the value has no items. React Router sends a `Float32Array` and its kin as an object with the keys "0", "1" and so on.
    init?(_ decoder: SlotDecoder, acceptsNumberedKeys: Bool) {
        let (slot, run) = (decoder.slot, decoder.run)
        guard slot.kind == .array || slot.kind == .map || (acceptsNumberedKeys && slot.hasFields) else { return nil }
        run.spend(on: slot)
        self.decoder = decoder
        itemCount = slot.kind == .array ? slot.length : slot.length / 2
        if slot.kind == .object || slot.kind == .instance {
            guard (0..<itemCount).allSatisfy({ run.text(of: run.table.part(2 * $0, of: slot)) == String($0) }) else { return nil }
        }
    }

    var codingPath: [any CodingKey] { decoder.codingPath }
    var count: Int? { itemCount }
    var isAtEnd: Bool { currentIndex == itemCount }

    mutating func decodeNil() throws -> Bool {
        guard decoder.run.resolve(try nextItem()).isNull else { return false }
        currentIndex += 1
        return true
    }

    mutating func decode<T: Decodable>(_ type: T.Type) throws -> T {
        // An item that does not fit stays the next one, so that a caller can try another type.
        let value = try decoder.decode(type, from: nextItem(), at: .index(currentIndex))
        currentIndex += 1
        return value
    }

    mutating func nestedContainer<Nested: CodingKey>(keyedBy type: Nested.Type) throws -> KeyedDecodingContainer<Nested> {
        try advancing { try $0.container(keyedBy: type) }
    }

    mutating func nestedUnkeyedContainer() throws -> any UnkeyedDecodingContainer { try advancing { try $0.unkeyedContainer() } }

    mutating func superDecoder() throws -> any Decoder { try advancing { $0 } }

    private mutating func advancing<T>(_ read: (SlotDecoder) throws -> T) throws -> T {
        let result = try read(decoder.child(nextItem(), at: .index(currentIndex)))
        currentIndex += 1
        return result
    }

    private func nextItem() throws -> Slot {
        guard !isAtEnd else {
            throw DecodingError.valueNotFound(Any.self, .init(codingPath: codingPath, debugDescription: "The array has too few items."))
        }
        let container = decoder.slot
        switch container.kind {
        case .array:
            return decoder.run.table.part(currentIndex, of: container)
        case .map:
            let key = container.start + 2 * Int32(currentIndex)
            return Slot(kind: .array, start: key, end: key + 2)
        default:
            return decoder.run.table.part(2 * currentIndex + 1, of: container)
        }
    }
}
