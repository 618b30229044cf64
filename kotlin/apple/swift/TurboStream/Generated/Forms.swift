import Foundation

/// A generated form, query, or object inside a form.
public protocol FormFields: Sendable, FormValue {
    /// Each field by the server's name for it.
    var formFields: [(String, any FormValue)] { get }
}

extension FormFields {
    /// An object has no text of its own, as each of its fields is sent under a name.
    public var formTexts: [String] { [] }
}

/// A value that a form or a query can hold.
public protocol FormValue {
    /// One text for each time that its name is sent.
    var formTexts: [String] { get }
}

extension FormValue where Self: LosslessStringConvertible {
    public var formTexts: [String] { [description] }
}

extension String: FormValue {}
extension Bool: FormValue {}
extension Int: FormValue {}
extension Int64: FormValue {}

extension Double: FormValue {
    /// As JavaScript's `String(n)` writes it.
    public var formTexts: [String] { [javaScriptText] }
}

extension Date: FormValue {
    /// As JavaScript's `toISOString` writes it.
    public var formTexts: [String] { [isoText] }
}

extension JSBigInt: FormValue {
    public var formTexts: [String] { [description] }
}

extension JSONValue: FormValue {
    public var formTexts: [String] { FormNode(self).texts }
}

extension Optional: FormValue where Wrapped: FormValue {
    public var formTexts: [String] { self?.formTexts ?? [] }
}

extension Array: FormValue where Element: FormValue {
    public var formTexts: [String] { flatMap(\.formTexts) }
}

extension Set: FormValue where Element: FormValue {
    public var formTexts: [String] { flatMap(\.formTexts) }
}

/// A file for a generated form.
public struct FormFile: FormValue, Sendable {
    /// The name that the server sees.
    public let name: String
    let content: ActionBody

    /// A file that is in memory.
    public init(name: String, data: Data, contentType: String = "application/octet-stream") {
        self.name = name
        content = ActionBody(contentType: contentType, data: data)
    }

    /// A file on disk, which is read when it is sent and need not fit in memory. The server sees its own name, unless it gets a `name`.
    public init(url: URL, name: String? = nil, contentType: String = "application/octet-stream") {
        self.name = name ?? url.lastPathComponent
        content = ActionBody(contentType: contentType, parts: [.file(url)])
    }

    /// A file is no text.
    public var formTexts: [String] { [] }
}

/// A boolean that generated code sends as `on` if it is true.
public struct FormCheckbox: FormValue {
    /// What stands for false.
    public enum Unchecked {
        /// No field, as in a browser.
        case absent
        /// Empty text.
        case empty
        /// Nothing can, as the server takes an unchecked box for true. The request fails before it is sent.
        case refused
    }

    let value: Bool?
    let whenFalse: Unchecked

    public init(_ value: Bool?, whenFalse: Unchecked = .absent) {
        self.value = value
        self.whenFalse = whenFalse
    }

    public var formTexts: [String] { value == true ? ["on"] : value == false && whenFalse == .empty ? [""] : [] }
}

/// A value that generated code sends as JSON's null if it is nil, rather than leave it out.
public struct NullIfAbsent: FormValue {
    let value: any FormValue

    public init(_ value: some FormValue) { self.value = value }

    public var formTexts: [String] { value.formTexts }
}

/// A list that generated code sends as `name[0]` and so on, for a parser that takes a name which comes once for no list.
public struct FormIndexed: FormValue {
    let value: any FormValue

    public init(_ value: some FormValue) { self.value = value }

    public var formTexts: [String] { value.formTexts }
}

/// A value that generated code sends as the text of its JSON.
public struct FormJSON: FormValue {
    let value: any FormValue

    public init(_ value: some FormValue) { self.value = value }

    public var formTexts: [String] { FormNode(self).texts }
}

/// A list that cannot be empty, as nothing would be sent and the server would take its default.
public struct FormNonEmpty: FormValue {
    let value: any FormValue

    public init(_ value: some FormValue) { self.value = value }

    public var formTexts: [String] { value.formTexts }
}
