import Foundation

/// Decodes one slot. It follows `JSONDecoder`, except that a number is never rounded to fit an integer, nor a BigInt to fit anything.
final class SlotDecoder: Decoder, SingleValueDecodingContainer {
    /// The way from a container to one of its values. It becomes a `CodingKey` only when that is asked for.
    enum Step {
        case index(Int)
        case field(key: Slot)
    }

    /// Longer text is decoded once and then shared, as a stream can repeat it at a cost of two bytes.
    private static let longestCopiedText = 64

    let run: DecodingRun
    /// The slot that the container refers to, which may be an alias or a promise.
    let source: Slot
    /// What that stands for.
    let slot: Slot
    let depth: Int

    private let parent: SlotDecoder?
    private let step: Step

    /// For the root: how many of its keys a type knows. It stays nil for a type that has no fields, such as an array.
    private(set) var knownKeyCount: Int?

    init(_ source: Slot, in run: DecodingRun, parent: SlotDecoder? = nil, step: Step = .index(0)) {
        self.run = run
        self.source = source
        self.slot = run.resolve(source)
        self.parent = parent
        self.step = step
        self.depth = parent.map { $0.depth + 1 } ?? 0
    }

    var userInfo: [CodingUserInfoKey: Any] { [:] }

    var codingPath: [any CodingKey] {
        let inner = sequence(first: self, next: \.parent).filter { $0.parent != nil }
        return inner.reversed().map { decoder in
            switch decoder.step {
            case .index(let index): WireKey(intValue: index)
            case .field(let key): WireKey(stringValue: decoder.parent?.run.primitiveText(of: key) ?? "")
            }
        }
    }

    /// Whether this value is one of the containers that it is in.
    var isCycle: Bool {
        var outer = parent
        while let container = outer, container.slot != slot { outer = container.parent }
        return outer != nil
    }

    func container<Key: CodingKey>(keyedBy type: Key.Type) throws -> KeyedDecodingContainer<Key> {
        let strategy = Key.self == WireKey.self ? .useDefaultKeys : run.stream.format.keyDecodingStrategy
        guard let fields = FieldList(self, keyStrategy: strategy) else { throw mismatch([String: Any].self, "an object") }
        let container = FieldsContainer<Key>(fields: fields)
        noteKnownKeys(container.allKeys.count)
        return KeyedDecodingContainer(container)
    }

    func unkeyedContainer() throws -> any UnkeyedDecodingContainer {
        guard slot.kind != .map || !isObjectInJSON, let items = ItemsContainer(self, acceptsNumberedKeys: slot.kind == .instance) else {
            throw mismatch([Any].self, "an array")
        }
        return items
    }

    func singleValueContainer() throws -> any SingleValueDecodingContainer { self }

    func decodeNil() -> Bool { slot.isNull }

    func decode<T: Decodable>(_ type: T.Type) throws -> T { try decode(type, by: run.reader(for: type)) }

    /// Decodes a value of this container. A scalar that fits needs no decoder of its own.
    func decode<T: Decodable>(_ type: T.Type, from part: Slot, at step: Step) throws -> T {
        let reader = run.reader(for: type)
        let isLongText = part.hasText && part.length > Self.longestCopiedText
        if case .scalar(let scalar) = reader, !isLongText, let value = scalar.read(type, from: part, in: run) { return value }

        let decoder = try child(part, at: step)
        let isReusable = decoder.slot.hasText ? reader.isLibrarys : decoder.slot.isContainer && run.isReusing
        guard isReusable else { return try decoder.decode(type, by: reader) }
        return try run.reusing(decoder.slot, depth: depth) { try decoder.decode(type, by: reader) }
    }

    func child(_ part: Slot, at step: Step) throws -> SlotDecoder {
        try run.checkExpansion()
        let child = SlotDecoder(part, in: run, parent: self, step: step)
        guard child.depth >= run.depthLimit, child.slot.isContainer else { return child }
        run.hasReachedDepthLimit = true
        throw child.tooDeep()
    }

    /// A decoder of `text` as if it were a value of this container, of the kind `text` or `number`.
    func child(text: String, as kind: Slot.Kind, at step: Step) -> SlotDecoder {
        let run = DecodingRun(table: SlotTable(text: text), limits: run.limits, stream: run.stream, depthLimit: 0, outerDepth: 0)
        return SlotDecoder(Slot(kind: kind, start: 0, end: Int32(text.utf8.count)), in: run, parent: self, step: step)
    }

    func noteKnownKeys(_ count: @autoclosure () -> Int) {
        if parent == nil { knownKeyCount = max(knownKeyCount ?? 0, count()) }
    }

    private func decode<T: Decodable>(_ type: T.Type, by reader: Reader) throws -> T {
        switch reader {
        case .decodable: return try T(from: self)
        case .scalar(let scalar): if let value = scalar.read(type, from: slot, in: run) { return value }
        case .collection(let collection): if let value = try collection.init(reading: self) as? T { return value }
        }
        throw mismatch(type, "\(type)")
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
