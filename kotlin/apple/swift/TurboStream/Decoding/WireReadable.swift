import Foundation

/// A type that is read from a `WireValue` itself, and not through containers.
protocol WireReadable {
    /// Nil if the value does not fit.
    init?(reading decoder: ValueDecoder) throws
}

extension Bool: WireReadable {
    init?(reading decoder: ValueDecoder) {
        guard case .bool(let value) = decoder.value else { return nil }
        self = value
    }
}

extension String: WireReadable {
    init?(reading decoder: ValueDecoder) {
        switch decoder.value {
        case .string(let text), .bigInt(let text): self = text
        default: return nil
        }
    }
}

extension WireReadable where Self: FixedWidthInteger {
    init?(reading decoder: ValueDecoder) {
        guard let digits = decoder.value.integerDigits else { return nil }
        self.init(digits)
    }
}

extension Int: WireReadable {}
extension Int8: WireReadable {}
extension Int16: WireReadable {}
extension Int32: WireReadable {}
extension Int64: WireReadable {}
extension UInt: WireReadable {}
extension UInt8: WireReadable {}
extension UInt16: WireReadable {}
extension UInt32: WireReadable {}
extension UInt64: WireReadable {}

extension WireReadable where Self: BinaryFloatingPoint & LosslessStringConvertible {
    init?(reading decoder: ValueDecoder) {
        switch decoder.value {
        case .number(let text):
            guard let number = Self(text), number.isFinite else { return nil }
            self = number
        case .bigInt(let digits):
            guard let number = Self(digits), String(format: "%.0f", Double(number)) == digits else { return nil }
            self = number
        case .string("NaN"): self = .nan
        case .string("Infinity"): self = .infinity
        case .string("-Infinity"): self = -.infinity
        default: return nil
        }
    }
}

extension Double: WireReadable {}
extension Float: WireReadable {}

extension Decimal: WireReadable {
    init?(reading decoder: ValueDecoder) {
        switch decoder.value {
        case .number(let text): self.init(string: text)
        case .bigInt(let digits) where Decimal(string: digits)?.description == digits: self.init(string: digits)
        default: return nil
        }
    }
}

extension Date: WireReadable {
    init?(reading decoder: ValueDecoder) {
        guard case .string(let text) = decoder.value else { return nil }
        self.init(isoText: text)
    }
}

extension URL: WireReadable {
    init?(reading decoder: ValueDecoder) {
        guard case .string(let text) = decoder.value else { return nil }
        self.init(string: text)
    }
}

extension Data: WireReadable {
    /// From Base64, from an array, or from the object with numbered keys that the router makes of a `Uint8Array`.
    init?(reading decoder: ValueDecoder) throws {
        switch decoder.value {
        case .string(let text): self.init(base64Encoded: text)
        case .array: self.init(try [UInt8](from: decoder))
        case .object(let fields) where fields.indices.allSatisfy({ fields[$0].key == String($0) }):
            self.init(try fields.map { try decoder.child($0.value, at: WireKey(stringValue: $0.key)).decode(UInt8.self) })
        default: return nil
        }
    }
}

extension Dictionary: WireReadable where Key: Decodable, Value: Decodable {
    /// The keys of a JavaScript `Map` come as text, whatever they were.
    init?(reading decoder: ValueDecoder) throws {
        guard case .object(let fields) = decoder.value else {
            try self.init(from: decoder)
            return
        }
        self.init()
        for (text, value) in fields {
            let place = WireKey(stringValue: text)
            let key =
                try (try? decoder.child(.string(text), at: place).decode(Key.self))
                ?? decoder.child(.number(text), at: place).decode(Key.self)
            self[key] = try decoder.child(value, at: place).decode(Value.self)
        }
    }
}

extension WireValue {
    /// The plain digits of a number that is exactly whole.
    var integerDigits: String? {
        switch self {
        case .bigInt(let digits): digits
        case .number(let text) where !text.isEmpty && text.utf8.allSatisfy({ "-0123456789".utf8.contains($0) }): text
        case .number(let text): Double(text).flatMap { abs($0) < 0x1p53 ? Int64(exactly: $0) : nil }.map(String.init)
        default: nil
        }
    }
}
