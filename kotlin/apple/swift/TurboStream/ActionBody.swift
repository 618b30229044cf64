import Foundation

/// The methods that call an action.
public enum ActionMethod: String, Sendable {
    case post, put, patch, delete
}

/// What a submit sends.
public struct ActionBody: Sendable {
    let contentType: String
    let data: Data

    /// Any content, such as a multipart form.
    public init(contentType: String, data: Data) {
        self.contentType = contentType
        self.data = data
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

    private static func escaped(_ text: String) -> String {
        text.utf8.map { byte in
            let char = Character(Unicode.Scalar(byte))
            return char.isASCII && (char.isLetter || char.isNumber) ? String(char) : (byte < 16 ? "%0" : "%") + String(byte, radix: 16)
        }.joined()
    }
}
