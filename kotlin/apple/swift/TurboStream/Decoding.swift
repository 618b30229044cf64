import Foundation

/// Decodes the JSON of one answer's values, and lets a `Promise` in them find that answer.
struct AnswerDecoder: Sendable {
    static let key = CodingUserInfoKey(rawValue: "dev.turbostream.answer")!

    let answer: BridgeHandle
    let format: StreamFormat

    func decode<T: Decodable>(_ type: T.Type, from json: Data) throws -> T {
        let decoder = JSONDecoder()
        decoder.userInfo[Self.key] = self
        decoder.keyDecodingStrategy = format.keyDecodingStrategy
        decoder.nonConformingFloatDecodingStrategy = .convertFromString(
            positiveInfinity: "Infinity", negativeInfinity: "-Infinity", nan: "NaN")
        decoder.dateDecodingStrategy = .custom { try Self.date(from: $0) }
        do {
            return try decoder.decode(type, from: json)
        } catch let error as DecodingError {
            throw RouterError(error)
        }
    }

    private static func date(from decoder: any Decoder) throws -> Date {
        let text = try decoder.singleValueContainer().decode(String.self)
        let dayOnly = text.utf8.count == "2000-01-01".utf8.count
        let style = dayOnly ? Date.ISO8601FormatStyle().year().month().day() : .init(includingFractionalSeconds: text.contains("."))
        guard let date = try? style.parse(text) else {
            throw DecodingError.dataCorrupted(.init(codingPath: decoder.codingPath, debugDescription: "Expected a Date or ISO 8601 text."))
        }
        return date
    }
}

extension RouterError {
    init(_ error: DecodingError) {
        switch error {
        case .keyNotFound(let key, let context):
            self.init("The key \(key.stringValue) is missing.", at: context)
        case .typeMismatch(_, let context):
            // A promise and a cycle cross the bridge as arrays.
            let mayBeMark = context.debugDescription.contains("found an array") || context.codingPath.last?.intValue != nil
            self.init(
                context.debugDescription + (mayBeMark ? " If the server sends a promise there, declare it as Promise<T>." : ""), at: context
            )
        case .valueNotFound(_, let context), .dataCorrupted(let context):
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
