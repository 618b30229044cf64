import Foundation

/// The methods that call an action.
public enum ActionMethod: String, Sendable {
    case post, put, patch, delete
}

/// What a submit sends.
public struct ActionBody: Sendable {
    enum Part {
        case data(Data)
        case file(URL)
    }

    let contentType: String
    let parts: [Part]

    /// Any content.
    public init(contentType: String, data: Data) { self.init(contentType: contentType, parts: [.data(data)]) }

    init(contentType: String, parts: [Part]) {
        self.contentType = contentType
        self.parts = parts
    }

    /// A URL-encoded form, such as `.form(["tag": "a", "tag": "b"])`.
    public static func form(_ fields: KeyValuePairs<String, String>) -> ActionBody {
        form(items: fields.map { URLQueryItem(name: $0.key, value: $0.value) })
    }

    /// A URL-encoded form whose fields are not known in advance.
    public static func form(items: [URLQueryItem]) -> ActionBody {
        let text = items.map { "\(escaped($0.name))=\(escaped($0.value ?? ""))" }.joined(separator: "&")
        return ActionBody(contentType: "application/x-www-form-urlencoded", data: Data(text.utf8))
    }

    /// JSON, for an action that calls `request.json()`.
    public static func json(_ value: some Encodable, encoder: JSONEncoder = JSONEncoder()) throws -> ActionBody {
        ActionBody(contentType: "application/json", data: try encoder.encode(value))
    }

    /// A multipart form, such as `.multipart(["title": "Harbour", "video": FormFile(url: url)])`.
    public static func multipart(_ fields: KeyValuePairs<String, any FormValue>) throws -> ActionBody {
        try multipart(entries: FormNode(fields: fields.map { ($0.key, $0.value) }).entries())
    }

    static func multipart(entries: [FormNode.Entry]) throws -> ActionBody {
        let boundary = "turbo-stream-" + UUID().uuidString
        var parts: [Part] = []
        func add(_ text: String) { parts.append(.data(Data(text.utf8))) }
        for entry in entries {
            add("--\(boundary)\r\nContent-Disposition: form-data; name=")
            switch entry {
            case .text(let name, let text): add("\(quoted(name))\r\n\r\n\(text)")
            case .file(let name, let file):
                try file.content.checkContentType()
                add("\(quoted(name)); filename=\(quoted(file.name))\r\nContent-Type: \(file.content.contentType)\r\n\r\n")
                parts += file.content.parts
            }
            add("\r\n")
        }
        add("--\(boundary)--\r\n")
        return ActionBody(contentType: "multipart/form-data; boundary=\(boundary)", parts: parts)
    }

    /// A line break in a content type would begin a header of its own.
    func checkContentType() throws {
        guard contentType.utf8.allSatisfy({ (0x20...0x7E).contains($0) }) else {
            throw RouterError(.wrongCall, "A content type is printable ASCII.")
        }
    }

    /// With the three escapes that browsers use.
    private static func quoted(_ text: String) -> String {
        let escapes: [Unicode.Scalar: String] = ["\"": "%22", "\r": "%0D", "\n": "%0A"]
        return "\"" + text.unicodeScalars.map { escapes[$0] ?? String($0) }.joined() + "\""
    }

    private static func escaped(_ text: String) -> String {
        text.utf8.map { byte in
            let char = Character(Unicode.Scalar(byte))
            return char.isASCII && (char.isLetter || char.isNumber) ? String(char) : (byte < 16 ? "%0" : "%") + String(byte, radix: 16)
        }.joined()
    }
}
