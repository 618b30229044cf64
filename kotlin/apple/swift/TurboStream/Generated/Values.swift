import Foundation

/// A JavaScript `BigInt` of any size. One that fits can also be decoded as an integer, and any as a `String`.
public struct JSBigInt: Codable, Hashable, Sendable, CustomStringConvertible {
    /// Decimal digits, after a minus sign if negative.
    public let description: String

    /// Makes one, as for a test or a preview.
    public init(_ value: some BinaryInteger) { description = String(value) }

    /// Reads a BigInt, a whole number, or the text that `encode(to:)` writes.
    public init(from decoder: any Decoder) throws {
        let text =
            try (decoder as? SlotDecoder).flatMap { $0.run.integerDigits(of: $0.slot) }
            ?? decoder.singleValueContainer().decode(String.self)
        let digits = text.hasPrefix("-") ? text.dropFirst() : text[...]
        guard !digits.isEmpty, digits.allSatisfy({ $0.isASCII && $0.isNumber }) else {
            throw DecodingError.dataCorrupted(.init(codingPath: decoder.codingPath, debugDescription: "Expected a BigInt."))
        }
        description = text
    }

    /// Writes the digits as text.
    public func encode(to encoder: any Encoder) throws {
        var container = encoder.singleValueContainer()
        try container.encode(description)
    }
}

/// A value that has no one type on the server. A Date, a URL and a BigInt are their text.
///
/// A promise that has no value here is the text `[Promise]`, and a reference to a container that it is in is `[Circular]`.
public enum JSONValue: Decodable, Hashable, Sendable {
    case null
    case bool(Bool)
    case number(Double)
    case string(String)
    case array([JSONValue])
    case object([String: JSONValue])

    public init(from decoder: any Decoder) throws {
        let container = try decoder.singleValueContainer()
        let slots = decoder as? SlotDecoder
        if let primitive = try Primitive(from: decoder).value {
            self = primitive
        } else if let slots, slots.slot.isPromise || slots.isCycle {
            self = .string(slots.slot.isPromise ? "[Promise]" : "[Circular]")
        } else if slots?.isObjectInJSON ?? ((try? decoder.unkeyedContainer()) == nil) {
            self = .object(try container.decode([String: JSONValue].self))
        } else {
            self = .array(try container.decode([JSONValue].self))
        }
    }
}

/// Reads any value, and looks inside none.
struct Primitive: Decodable {
    /// Nil for a container or a promise.
    let value: JSONValue?

    init(from decoder: any Decoder) throws {
        let container = try decoder.singleValueContainer()
        // An attempt that fails makes an error, which takes far longer than a look at the slot.
        func read<T: Decodable & SlotScalar>(_ type: T.Type) -> T? {
            if let decoder = decoder as? SlotDecoder { T(slot: decoder.slot, in: decoder.run) } else { try? container.decode(type) }
        }
        let notNull = {
            read(String.self).map(JSONValue.string) ?? read(Bool.self).map(JSONValue.bool) ?? read(Double.self).map(JSONValue.number)
        }
        value = container.decodeNil() ? .null : notNull()
    }
}

/// The data of a loader or an action that has none, and of a field that is not read.
public struct NoData: Decodable, Hashable, Sendable {
    public init() {}

    public init(from decoder: any Decoder) {}
}

/// A generated enum, which has a case for the values that the server adds later.
public protocol OpenEnum: Decodable, Hashable, Sendable, FormValue {
    associatedtype RawValue: Decodable & FormValue

    init(rawValue: RawValue)

    var rawValue: RawValue { get }
}

extension OpenEnum {
    public init(from decoder: any Decoder) throws { self.init(rawValue: try decoder.singleValueContainer().decode(RawValue.self)) }

    public var formTexts: [String] { rawValue.formTexts }
}
