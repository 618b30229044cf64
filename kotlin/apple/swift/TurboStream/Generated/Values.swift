import Foundation

/// A JavaScript `BigInt` of any size. One that fits can also be decoded as an integer, and any as a `String`.
public struct JSBigInt: Codable, Hashable, Sendable, CustomStringConvertible {
    /// Decimal digits, after a minus sign if negative.
    public let description: String

    /// Makes one, as for a test or a preview.
    public init(_ value: some BinaryInteger) { description = String(value) }

    /// Reads a BigInt, a whole number, or the text that `encode(to:)` writes.
    public init(from decoder: any Decoder) throws {
        let text = try (decoder as? ValueDecoder)?.value.integerDigits ?? decoder.singleValueContainer().decode(String.self)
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
public enum JSONValue: Decodable, Hashable, Sendable {
    case null
    case bool(Bool)
    case number(Double)
    case string(String)
    case array([JSONValue])
    case object([String: JSONValue])

    public init(from decoder: any Decoder) throws {
        let container = try decoder.singleValueContainer()
        if container.decodeNil() {
            self = .null
        } else if let value = try? container.decode(String.self) {
            self = .string(value)
        } else if let value = try? container.decode(Bool.self) {
            self = .bool(value)
        } else if let value = try? container.decode(Double.self) {
            self = .number(value)
        } else if (try? decoder.unkeyedContainer()) != nil {
            self = .array(try container.decode([JSONValue].self))
        } else {
            self = .object(try container.decode([String: JSONValue].self))
        }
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
