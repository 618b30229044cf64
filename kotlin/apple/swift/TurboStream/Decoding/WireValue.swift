import Foundation

/// A value as it crosses the bridge. Numbers keep their text, so that none is rounded before its type is known.
enum WireValue: Sendable {
    case null
    case bool(Bool)
    case number(String)
    case bigInt(String)
    case string(String)
    case array([WireValue])
    case object([(key: String, value: WireValue)])

    /// `json` is what Kotlin wrote: compact JSON, in which a BigInt is its digits and an `n`.
    init(_ json: Data) {
        var parser = Parser(bytes: [UInt8](json))
        self = parser.value()
    }

    var description: String {
        switch self {
        case .null: "null"
        case .bool: "a Bool"
        case .number(let text): "the number \(text.prefix(40))"
        case .bigInt(let text): "the BigInt \(text.prefix(40))"
        case .string: "a string"
        case .array: promiseIndex != nil ? "a promise. Declare it as Promise<T>" : "an array"
        case .object: "an object"
        }
    }

    /// The number by which Kotlin knows the promise, if this is the mark of one.
    var promiseIndex: Int? {
        guard case .array(let items) = self, items.count == 2, case .string("[Promise]") = items[0], case .number(let index) = items[1]
        else { return nil }
        return Int(index)
    }
}

/// It checks nothing, as its input comes from this library alone.
private struct Parser {
    let bytes: [UInt8]
    var position = 0

    mutating func value() -> WireValue {
        if take("\"") { return .string(restOfString()) }
        if take("[") { return .array(list(until: "]") { $0.value() }) }
        if take("{") { return .object(list(until: "}") { $0.field() }) }
        let start = position
        while position < bytes.count, !",]}".utf8.contains(bytes[position]) { position += 1 }
        let word = String(decoding: bytes[start..<position], as: UTF8.self)
        switch word {
        case "null": return .null
        case "true", "false": return .bool(word == "true")
        default: return word.hasSuffix("n") ? .bigInt(String(word.dropLast())) : .number(word)
        }
    }

    private mutating func field() -> (key: String, value: WireValue) {
        position += 1
        let key = restOfString()
        position += 1
        return (key, value())
    }

    private mutating func list<Item>(until closer: Unicode.Scalar, item: (inout Parser) -> Item) -> [Item] {
        var items: [Item] = []
        while !take(closer) {
            items.append(item(&self))
            _ = take(",")
        }
        return items
    }

    private mutating func restOfString() -> String {
        var text: [UInt8] = []
        while !take("\"") {
            let byte = take("\\") ? escapedByte() : nextByte()
            text.append(byte)
        }
        return String(decoding: text, as: UTF8.self)
    }

    /// Kotlin escapes only ASCII.
    private mutating func escapedByte() -> UInt8 {
        let letter = nextByte()
        switch Unicode.Scalar(letter) {
        case "n": return 0x0A
        case "t": return 0x09
        case "r": return 0x0D
        case "b": return 0x08
        case "f": return 0x0C
        case "u":
            position += 4
            return UInt8(String(decoding: bytes[(position - 4)..<position], as: UTF8.self), radix: 16) ?? 0
        default: return letter
        }
    }

    private mutating func nextByte() -> UInt8 {
        position += 1
        return bytes[position - 1]
    }

    private mutating func take(_ character: Unicode.Scalar) -> Bool {
        guard bytes[position] == UInt8(ascii: character) else { return false }
        position += 1
        return true
    }
}
