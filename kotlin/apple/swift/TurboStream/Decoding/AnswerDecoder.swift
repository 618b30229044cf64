import Foundation

/// Decodes the values of one answer, and lets a `Promise` in them find that answer.
struct AnswerDecoder: Sendable {
    let answer: BridgeHandle
    let format: StreamFormat

    func decode<T: Decodable>(_ type: T.Type, from json: Data) throws -> T {
        try attempt(type, from: json).value.get()
    }

    /// The value, and how well the type fits: the number of its fields that the data has, or -1 if one that it requires is missing.
    func attempt<T: Decodable>(_ type: T.Type, from json: Data) -> (value: Result<T, any Error>, score: Int) {
        let fields = FieldCount()
        do {
            let value = try ValueDecoder(value: WireValue(json), answer: self, fieldCount: fields).decode(type)
            return (.success(value), fields.count ?? 1)
        } catch DecodingError.keyNotFound(let key, let context) where context.codingPath.isEmpty {
            return (.failure(RouterError(.keyNotFound(key, context))), -1)
        } catch {
            return (.failure((error as? DecodingError).map(RouterError.init) ?? error), fields.count ?? -1)
        }
    }
}

/// How many keys of the outermost object a type knows. It stays nil for a type that has no fields, such as an array.
final class FieldCount {
    var count: Int?
}

extension RouterError {
    init(_ error: DecodingError) {
        switch error {
        case .keyNotFound(let key, let context):
            self.init("The key \(key.stringValue) is missing.", at: context)
        case .typeMismatch(_, let context), .valueNotFound(_, let context), .dataCorrupted(let context):
            self.init(context.debugDescription, at: context)
        @unknown default:
            self.init(.wrongShape, "The data does not fit the type.")
        }
    }

    private init(_ problem: String, at context: DecodingError.Context) {
        let path = context.codingPath.map { key in key.intValue.map { "[\($0)]" } ?? ".\(key.stringValue.prefix(60))" }.joined()
        let line = "At $\(path.suffix(200)): \(problem.prefix(300))".unicodeScalars.map { scalar in
            [.control, .format].contains(scalar.properties.generalCategory) ? scalar.escaped(asASCII: true) : String(scalar)
        }
        self.init(.wrongShape, line.joined())
    }
}
