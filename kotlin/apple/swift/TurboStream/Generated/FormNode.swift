import Foundation

/// A generated form's values as a tree, from which each kind of body is written.
enum FormNode: Sendable {
    case absent
    case null
    case text(String)
    /// A number or a boolean, which JSON does not quote.
    case literal(String)
    case file(FormFile)
    case items([FormNode])
    /// A list whose items each have their index in their name.
    case indexed([FormNode])
    case fields([(String, FormNode)])
    /// A value that the server would misread, with the reason.
    case refused(String)

    /// One entry of a form, as in JavaScript's `FormData`.
    enum Entry {
        case text(name: String, String)
        case file(name: String, FormFile)
    }

    init(fields: [(String, any FormValue)]) { self = .fields(fields.map { ($0, FormNode($1)) }) }

    init(_ value: any FormValue) {
        if let known = value as? any FormNodeConvertible {
            self = known.formNode
        } else if let object = value as? any FormFields {
            self.init(fields: object.formFields)
        } else if let entry = value as? any OpenEnum {
            self.init(entry.rawValue)
        } else {
            let texts = value.formTexts.map(FormNode.text)
            self = texts.count > 1 ? .items(texts) : texts.first ?? .absent
        }
    }

    /// These fields, and then those of `extras` that they lack.
    func adding(_ extras: [String: String]) -> FormNode {
        guard case .fields(let own) = self else { return self }
        let added = extras.filter { name, _ in !own.contains { $0.0 == name && !$0.1.texts.isEmpty } }
        return .fields(own.filter { added[$0.0] == nil } + added.sorted { $0.key < $1.key }.map { ($0, .text($1)) })
    }

    var texts: [String] {
        switch self {
        case .text(let text), .literal(let text): [text]
        case .items(let items), .indexed(let items): items.flatMap(\.texts)
        default: []
        }
    }

    /// Names nested values as Conform does: `address.city` and `items[0].sku`. A list of text or of files repeats its name.
    func entries(named name: String = "") throws -> [Entry] {
        switch self {
        case .absent, .null: return []
        case .text(let text), .literal(let text): return [.text(name: name, text)]
        case .file(let file): return [.file(name: name, file)]
        case .refused(let reason): throw RouterError(.wrongCall, "The field \(name.debugDescription) \(reason).")
        case .items(let items):
            return try items.enumerated().flatMap { index, item in
                if case .fields = item { try item.entries(named: "\(name)[\(index)]") } else { try item.entries(named: name) }
            }
        case .indexed(let items): return try items.enumerated().flatMap { try $1.entries(named: "\(name)[\($0)]") }
        case .fields(let fields):
            let prefix = name.isEmpty ? "" : name + "."
            let entries = try fields.flatMap { key, value in try value.entries(named: prefix + key) }
            // An object without entries would vanish. A browser sends its empty inputs, which Conform reads as absent.
            guard entries.isEmpty, !name.isEmpty, let (key, _) = fields.first else { return entries }
            return [.text(name: prefix + key, "")]
        }
    }

    func queryItems() throws -> [URLQueryItem] {
        try entries().map { entry in
            guard case .text(let name, let text) = entry else { throw RouterError(.wrongCall, "Only a multipart form can hold a file.") }
            return URLQueryItem(name: name, value: text)
        }
    }

    func json() throws -> String {
        switch self {
        case .absent, .null: return "null"
        case .literal(let text):
            guard !["NaN", "Infinity", "-Infinity"].contains(text) else { throw RouterError(.wrongCall, "JSON cannot hold \(text).") }
            return text
        case .text(let text): return text.jsonText
        case .file, .refused: throw RouterError(.wrongCall, "JSON cannot hold a file or a checkbox.")
        case .items(let items), .indexed(let items): return "[" + (try items.map { try $0.json() }).joined(separator: ",") + "]"
        case .fields(let fields):
            let sent = fields.filter { if case .absent = $0.1 { false } else { true } }
            return "{" + (try sent.map { try $0.jsonText + ":" + $1.json() }).joined(separator: ",") + "}"
        }
    }
}

/// A value of the library's or of Swift's that is more than its text.
private protocol FormNodeConvertible {
    var formNode: FormNode { get }
}

extension Bool: FormNodeConvertible {
    fileprivate var formNode: FormNode { .literal(description) }
}

extension Int: FormNodeConvertible {
    fileprivate var formNode: FormNode { .literal(description) }
}

extension Int64: FormNodeConvertible {
    fileprivate var formNode: FormNode { .literal(description) }
}

extension Double: FormNodeConvertible {
    fileprivate var formNode: FormNode { .literal(javaScriptText) }
}

extension Optional: FormNodeConvertible where Wrapped: FormValue {
    fileprivate var formNode: FormNode { map { FormNode($0) } ?? .absent }
}

extension Array: FormNodeConvertible where Element: FormValue {
    fileprivate var formNode: FormNode { .items(map { FormNode($0) }) }
}

extension FormFile: FormNodeConvertible {
    fileprivate var formNode: FormNode { .file(self) }
}

extension FormCheckbox: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        if value == false, whenFalse == .refused { return .refused("cannot be false, as the server reads an unchecked box as true") }
        return formTexts.first.map(FormNode.text) ?? .absent
    }
}

extension NullIfAbsent: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        let node = FormNode(value)
        return if case .absent = node { .null } else { node }
    }
}

extension FormIndexed: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        let node = FormNode(value)
        return if case .items(let items) = node { .indexed(items) } else { node }
    }
}

extension FormJSON: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        let node = FormNode(value)
        if case .absent = node { return node }
        return (try? .text(node.json())) ?? .refused("has a value that JSON cannot hold")
    }
}

extension FormNonEmpty: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        let node = FormNode(value)
        if case .items(let items) = node, items.isEmpty { return .refused("cannot be empty, as the server would take its default") }
        return node
    }
}

extension JSONValue: FormNodeConvertible {
    fileprivate var formNode: FormNode {
        switch self {
        case .null: .null
        case .bool(let value): value.formNode
        case .number(let value): value.formNode
        case .string(let text): .text(text)
        case .array(let items): .items(items.map(\.formNode))
        case .object(let fields): .fields(fields.sorted { $0.key < $1.key }.map { ($0, $1.formNode) })
        }
    }
}
