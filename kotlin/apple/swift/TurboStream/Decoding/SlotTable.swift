/// Reads slots. Kotlin has checked every reference and all text, so nothing here can fail.
///
/// It is a class, as each use of a struct would retain and release all four arrays.
final class SlotTable: Sendable {
    private let slots: [Slot]
    private let extraSlots: [Slot]
    private let refs: [Int32]
    private let text: [UInt8]

    init(_ arrays: SlotArrays) { (slots, extraSlots, refs, text) = (arrays.slots, arrays.extraSlots, arrays.refs, arrays.text) }

    var slotCount: Int { slots.count }
    var refCount: Int { refs.count }
    var textSize: Int { text.count }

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

    /// The field whose key is the part `index`. One whose value is undefined counts as absent.
    func field(at index: Int, of container: Slot) -> Field? {
        let value = part(index + 1, of: container)
        return value.kind == .undefined ? nil : Field(key: part(index, of: container), value: value)
    }

    func field(named name: String, of object: Slot) -> Field? {
        var name = name
        return name.withUTF8 { wanted in
            for index in stride(from: 0, to: object.length, by: 2) {
                let key = part(index, of: object)
                if key.kind == .escapedText ? hasEscapedText(key, wanted) : hasPlainText(key, wanted) {
                    return field(at: index, of: object)
                }
            }
            return nil
        }
    }

    private func hasPlainText(_ slot: Slot, _ wanted: UnsafeBufferPointer<UInt8>) -> Bool {
        slot.length == wanted.count && wanted.indices.allSatisfy { text[Int(slot.start) + $0] == wanted[$0] }
    }

    private func hasEscapedText(_ slot: Slot, _ wanted: UnsafeBufferPointer<UInt8>) -> Bool {
        let longestEscape = 6
        return slot.length <= longestEscape * wanted.count && text(of: slot).utf8.elementsEqual(wanted)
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
