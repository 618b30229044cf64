import Foundation

/// One value of a stream.
struct Slot: Hashable, Sendable {
    /// In the order of `Kind` in SlotExport.kt.
    enum Kind: UInt8 {
        case undefined, null, `false`, `true`
        /// `start` is the value.
        case integer
        /// `start..<end` is its place in the table's text. Escaped text still has JSON's escapes.
        case number, text, escapedText, bigInt
        /// `start` and `end` are the high and the low half of its milliseconds.
        case date
        /// `start..<end` is its place in the table's references. In an object and a Map, keys and values alternate.
        case array, object, map
        /// `start` is the reference that it stands for. React Router wraps an instance of a class in one.
        case alias
        /// `start` is its own reference. If it had resolved when Kotlin handed it over, `end` is that of its value.
        case promise, resolvedPromise
        /// An object that was reached through an alias, and so may be a typed array.
        case instance
    }

    static let undefined = Slot(kind: .undefined, start: 0, end: 0)

    var kind: Kind
    let start: Int32
    let end: Int32

    var length: Int { Int(end) - Int(start) }
    var milliseconds: Int64 { Int64(start) << 32 | Int64(UInt32(bitPattern: end)) }

    var isNull: Bool { kind == .null || kind == .undefined }
    var isPromise: Bool { kind == .promise || kind == .resolvedPromise }
    var hasText: Bool { kind == .text || kind == .escapedText || kind == .number || kind == .bigInt }
    var hasFields: Bool { kind == .object || kind == .instance || kind == .map }
    var isContainer: Bool { kind == .array || hasFields }
}

/// The values of a stream, as far as it has arrived. Kotlin has checked every reference and all text, so nothing here can fail.
struct SlotTable: Sendable {
    /// How much Kotlin has to add to each array, counted in numbers or in bytes, and the limits of its format.
    struct Batch: Decodable {
        let slots: Int
        let extraSlots: Int
        let refs: Int
        let text: Int
        let limits: DecodingLimits

        var size: Int { (slots + extraSlots + refs) * MemoryLayout<Int32>.size + text }
    }

    private var slots: [Slot] = []
    /// Those of the negative references, from -1 down.
    private var extraSlots: [Slot] = []
    private var refs: [Int32] = []
    private var text: [UInt8] = []

    var slotCount: Int { slots.count }
    var refCount: Int { refs.count }

    init() {}

    /// A table that holds nothing but `text`.
    init(text: String) { self.text = Array(text.utf8) }

    mutating func append(_ batch: Batch, from buffer: UnsafeRawBufferPointer) {
        let numbers = UnsafeRawBufferPointer(rebasing: buffer.dropLast(batch.text)).bindMemory(to: Int32.self)
        func slots(in range: Range<Int>) -> [Slot] {
            stride(from: range.lowerBound, to: range.upperBound, by: 3).map { index in
                Slot(kind: Slot.Kind(rawValue: UInt8(numbers[index])) ?? .undefined, start: numbers[index + 1], end: numbers[index + 2])
            }
        }
        self.slots += slots(in: 0..<batch.slots)
        extraSlots += slots(in: batch.slots..<batch.slots + batch.extraSlots)
        refs += UnsafeBufferPointer(rebasing: numbers.suffix(batch.refs))
        text += UnsafeRawBufferPointer(rebasing: buffer.suffix(batch.text))
    }

    func contains(_ ref: Int32) -> Bool { ref >= 0 ? ref < slots.count : ~ref < extraSlots.count }

    subscript(ref: Int32) -> Slot { ref >= 0 ? slots[Int(ref)] : extraSlots[Int(~ref)] }

    /// An item of an array, or a key or a value of an object or a Map.
    func part(_ index: Int, of container: Slot) -> Slot { self[refs[Int(container.start) + index]] }

    /// Only for a slot that has text.
    func text(of slot: Slot) -> String {
        text.withUnsafeBufferPointer { all in
            let bytes = UnsafeBufferPointer(rebasing: all[Int(slot.start)..<Int(slot.end)])
            return slot.kind == .escapedText ? String(unescaping: bytes) : String(decoding: bytes, as: UTF8.self)
        }
    }

    /// The position of the key `name` among the parts of `object`.
    func position(ofKey name: String, in object: Slot) -> Int? {
        var name = name
        return name.withUTF8 { wanted in
            stride(from: 0, to: object.length, by: 2).first { hasText(part($0, of: object), wanted) }
        }
    }

    private func hasText(_ slot: Slot, _ wanted: UnsafeBufferPointer<UInt8>) -> Bool {
        let longestEscape = 6
        if slot.kind == .escapedText { return slot.length <= longestEscape * wanted.count && text(of: slot).utf8.elementsEqual(wanted) }
        return slot.length == wanted.count && wanted.indices.allSatisfy { text[Int(slot.start) + $0] == wanted[$0] }
    }
}

extension String {
    /// From the inside of a valid JSON string. A lone surrogate, which Swift's strings cannot hold, becomes U+FFFD.
    fileprivate init(unescaping bytes: UnsafeBufferPointer<UInt8>) {
        var utf8: [UInt8] = []
        utf8.reserveCapacity(bytes.count)
        var rest = bytes[...]
        while let backslash = rest.firstIndex(of: UInt8(ascii: "\\")) {
            utf8 += UnsafeBufferPointer(rebasing: rest[..<backslash])
            rest = rest[backslash...]
            // Escapes in a row are decoded together, as two of them may be one character.
            var units: [UInt16] = []
            while rest.first == UInt8(ascii: "\\") { units.append(Self.takeEscape(from: &rest)) }
            _ = transcode(units.makeIterator(), from: UTF16.self, to: UTF8.self, stoppingOnError: false) { utf8.append($0) }
        }
        self.init(decoding: utf8 + UnsafeBufferPointer(rebasing: rest), as: UTF8.self)
    }

    private static func takeEscape(from bytes: inout Slice<UnsafeBufferPointer<UInt8>>) -> UInt16 {
        let letter = bytes[bytes.startIndex + 1]
        bytes = bytes.dropFirst(2)
        switch Unicode.Scalar(letter) {
        case "n": return 0x0A
        case "t": return 0x09
        case "r": return 0x0D
        case "b": return 0x08
        case "f": return 0x0C
        case "u":
            defer { bytes = bytes.dropFirst(4) }
            return UInt16(String(decoding: bytes.prefix(4), as: UTF8.self), radix: 16) ?? 0
        default: return UInt16(letter)
        }
    }
}
