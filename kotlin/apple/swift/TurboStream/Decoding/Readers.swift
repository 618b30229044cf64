import Foundation

/// How a type is read. Swift's and Foundation's own types know nothing of JavaScript's, so they are not asked to decode themselves.
enum Reader {
    case scalar(any SlotScalar.Type)
    case collection(any SlotCollection.Type)
    case decodable

    init(_ type: any Decodable.Type) {
        self = (type as? any SlotScalar.Type).map(Reader.scalar) ?? (type as? any SlotCollection.Type).map(Reader.collection) ?? .decodable
    }

    var isBuiltIn: Bool { if case .decodable = self { false } else { true } }
}

protocol SlotScalar {
    /// Nil if the value does not fit.
    init?(slot: Slot, in run: DecodingRun)
}

protocol SlotCollection {
    /// Nil if the value does not fit.
    init?(reading decoder: SlotDecoder) throws
}

extension Bool: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        guard slot.kind == .true || slot.kind == .false else { return nil }
        self = slot.kind == .true
    }
}

extension String: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        switch slot.kind {
        case .text, .escapedText, .bigInt: self = run.text(of: slot)
        case .date: self = Date.isoText(milliseconds: slot.milliseconds)
        default: return nil
        }
    }
}

extension SlotScalar where Self: FixedWidthInteger {
    init?(slot: Slot, in run: DecodingRun) {
        guard let value = slot.kind == .integer ? Self(exactly: slot.start) : run.integerDigits(of: slot).flatMap({ Self($0) }) else {
            return nil
        }
        self = value
    }
}

extension Int: SlotScalar {}
extension Int8: SlotScalar {}
extension Int16: SlotScalar {}
extension Int32: SlotScalar {}
extension Int64: SlotScalar {}
extension UInt: SlotScalar {}
extension UInt8: SlotScalar {}
extension UInt16: SlotScalar {}
extension UInt32: SlotScalar {}
extension UInt64: SlotScalar {}

extension Double: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        switch slot.kind {
        case .integer:
            self.init(slot.start)
        case .number:
            self.init(run.text(of: slot))
        case .bigInt:
            let digits = run.text(of: slot)
            guard let number = Double(digits), String(format: "%.0f", number) == digits else { return nil }
            self = number
        case .text where ["NaN", "Infinity", "-Infinity"].contains(run.text(of: slot)):
            self.init(run.text(of: slot))
        default:
            return nil
        }
    }
}

extension Float: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        guard let number = Double(slot: slot, in: run) else { return nil }
        self.init(number)
        let isLost = slot.kind == .bigInt ? Double(self) != number : isInfinite && number.isFinite
        if isLost { return nil }
    }
}

extension Decimal: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        guard [.integer, .number, .bigInt].contains(slot.kind), let text = run.primitiveText(of: slot), Double(text)?.isFinite == true,
            let number = Decimal(string: text), slot.kind != .bigInt || number.description == text
        else { return nil }
        self = number
    }
}

extension Date: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        switch slot.kind {
        case .date: self.init(milliseconds: Double(slot.milliseconds))
        case .text, .escapedText: self.init(isoText: run.text(of: slot))
        default: return nil
        }
    }
}

extension URL: SlotScalar {
    init?(slot: Slot, in run: DecodingRun) {
        guard slot.kind == .text || slot.kind == .escapedText else { return nil }
        self.init(browserText: run.text(of: slot))
    }
}

extension Data: SlotCollection {
    /// From Base64, from an array, or from the object with numbered keys that the router makes of a `Uint8Array`.
    init?(reading decoder: SlotDecoder) throws {
        if decoder.slot.kind == .text || decoder.slot.kind == .escapedText {
            self.init(base64Encoded: decoder.run.text(of: decoder.slot))
            return
        }
        guard var items = ItemsContainer(decoder, acceptsNumberedKeys: true) else { return nil }
        var bytes: [UInt8] = []
        while !items.isAtEnd { bytes.append(try items.decode(UInt8.self)) }
        self.init(bytes)
    }
}

extension Dictionary: SlotCollection where Key: Decodable, Value: Decodable {
    init?(reading decoder: SlotDecoder) throws {
        guard decoder.slot.hasFields else {
            try self.init(from: decoder)
            return
        }
        self.init()
        decoder.run.spend(on: decoder.slot)
        for field in decoder.fields {
            self[try Self.key(of: field, in: decoder)] = try decoder.decode(Value.self, from: field.value, at: .field(key: field.key))
        }
    }

    /// A key that does not fit as it is may fit by its text, as a number does a `String`, and an object's "7" does an `Int`.
    private static func key(of field: Field, in decoder: SlotDecoder) throws -> Key {
        let step = SlotDecoder.Step.field(key: field.key)
        do {
            return try decoder.decode(Key.self, from: field.key, at: step)
        } catch let error as DecodingError {
            guard let text = decoder.run.primitiveText(of: field.key) else { throw error }
            for kind in [Slot.Kind.text, .number] {
                if let key = try? decoder.child(text: text, as: kind, at: step).decode(Key.self) { return key }
            }
            throw error
        }
    }
}

extension DecodingRun {
    /// The plain digits of a number that is exactly whole.
    func integerDigits(of slot: Slot) -> String? {
        guard [.integer, .number, .bigInt].contains(slot.kind), let text = primitiveText(of: slot) else { return nil }
        if !text.isEmpty, text.utf8.allSatisfy({ "-0123456789".utf8.contains($0) }) { return text }
        return Double(text).flatMap { abs($0) < 0x1p53 ? Int64(exactly: $0) : nil }.map(String.init)
    }
}
