import Foundation
import TurboStreamKit

extension Value {
    /// Decodes this value's JSON, with JavaScript's dates. Leave promises out of the type, and wait for each with `settled()`.
    public func decode<T: Decodable>(_ type: T.Type) throws -> T {
        let decoder = JSONDecoder()
        decoder.dateDecodingStrategy = .custom { decoder in
            try Date.ISO8601FormatStyle(includingFractionalSeconds: true).parse(decoder.singleValueContainer().decode(String.self))
        }
        return try decoder.decode(type, from: Data(json().utf8))
    }
}
