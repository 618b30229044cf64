import Foundation

/// Decodes one slot. It follows `JSONDecoder`, except that a number is never rounded to fit an integer, nor a BigInt to fit anything.
final class SlotDecoder: Decoder, SingleValueDecodingContainer {
    /// The way from a container to one of its values. It becomes a `CodingKey` only when that is asked for.
    enum Step {
        case index(Int)
        case field(key: Slot)
    }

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

    /// Decodes a value of this container. Most values are of a few plain types, which need no decoder of their own.
    func decode<T: Decodable>(_ type: T.Type, from part: Slot, at step: Step) throws -> T {
        // Each cast is to the type that the value has. A checked one would take longer than all the rest.
        if !run.isReusingText {
            if type == String.self, let value = String(slot: part, in: run) { return unsafeBitCast(value, to: type) }
            if type == Int64.self, let value = Int64(slot: part, in: run) { return unsafeBitCast(value, to: type) }
            if type == Int.self, let value = Int(slot: part, in: run) { return unsafeBitCast(value, to: type) }
            if type == Double.self, let value = Double(slot: part, in: run) { return unsafeBitCast(value, to: type) }
            if type == Bool.self, let value = Bool(slot: part, in: run) { return unsafeBitCast(value, to: type) }
        }
        let (decoder, reader) = (try child(part, at: step), run.reader(for: type))
        let isReused = decoder.slot.hasText ? run.isReusingText && reader.isBuiltIn : decoder.slot.isContainer && run.isReusingContainers
        guard isReused else { return try decoder.decode(type, by: reader) }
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
        let run = DecodingRun(
            table: SlotTable(SlotArrays(text: text)), limits: run.limits, stream: run.stream, depthLimit: 0, outerDepth: 0)
        return SlotDecoder(Slot(kind: kind, start: 0, end: Int32(text.utf8.count)), in: run, parent: self, step: step)
    }

    func noteKnownKeys(_ count: @autoclosure () -> Int) {
        if parent == nil { knownKeyCount = max(knownKeyCount ?? 0, count()) }
    }

    private func decode<T: Decodable>(_ type: T.Type, by reader: Reader) throws -> T {
        switch reader {
        case .decodable: return try T(from: self)
        case .scalar(let scalar): if let value = scalar.init(slot: slot, in: run) as? T { return value }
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
