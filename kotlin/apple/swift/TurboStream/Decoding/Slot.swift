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

/// A field of an object, or an entry of a Map.
struct Field {
    let key: Slot
    let value: Slot
}
