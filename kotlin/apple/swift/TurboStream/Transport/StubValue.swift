import Foundation

/// What a `StubTransport` answers with. Write it with literals, and with these members for what JSON cannot hold.
///
/// ```swift
/// stub.answer("/stories/1", value: ["id": 1, "published": .date(.now), "comments": .pending], route: "routes/story")
/// ```
public struct StubValue: Sendable {
    private enum Content {
        /// A slot that refers to no other.
        case json(String)
        case items(tag: String?, [StubValue])
        case fields([(String, StubValue)])
        case pending
    }

    private let content: Content

    private init(_ content: Content) { self.content = content }

    /// A promise that stays pending. Its response stays open until the client's idle timeout.
    public static let pending = StubValue(.pending)

    public static func date(_ date: Date) -> StubValue {
        StubValue(.json("[\"D\",\((date.timeIntervalSince1970 * 1000).rounded().javaScriptText)]"))
    }

    public static func bigInt(_ value: some BinaryInteger) -> StubValue { StubValue(.json("[\"B\",\"\(value)\"]")) }

    /// A JavaScript `Map`, whose keys can be of any kind.
    public static func map(_ entries: KeyValuePairs<StubValue, StubValue>) -> StubValue {
        StubValue(.items(tag: "M", entries.flatMap { [$0.key, $0.value] }))
    }

    init(json: String) throws { self = try JSONDecoder().decode(Parsed.self, from: Data(json.utf8)).value }

    /// The first frame of a stream, which lists its values flat. A container holds the positions of its parts.
    func frame() -> (text: String, hasPendingPromise: Bool) {
        var slots = [self]
        var texts: [String] = []
        var hasPendingPromise = false
        func position(of value: StubValue) -> String {
            slots.append(value)
            return String(slots.count - 1)
        }
        while texts.count < slots.count {
            switch slots[texts.count].content {
            case .json(let text):
                texts.append(text)
            case .items(let tag, let items):
                texts.append("[" + ((tag.map { ["\"\($0)\""] } ?? []) + items.map(position)).joined(separator: ",") + "]")
            case .fields(let fields):
                let entries = fields.map { "\"_\(position(of: StubValue(stringLiteral: $0)))\":\(position(of: $1))" }
                texts.append("{" + entries.joined(separator: ",") + "}")
            case .pending:
                texts.append("[\"P\",\(texts.count)]")
                hasPendingPromise = true
            }
        }
        return ("[" + texts.joined(separator: ",") + "]\n", hasPendingPromise)
    }

    /// Unlike `JSONValue`, it keeps every digit of a 64-bit integer.
    private struct Parsed: Decodable {
        let value: StubValue

        init(from decoder: any Decoder) throws {
            let container = try decoder.singleValueContainer()
            if container.decodeNil() {
                value = nil
            } else if let text = try? container.decode(String.self) {
                value = StubValue(stringLiteral: text)
            } else if let flag = try? container.decode(Bool.self) {
                value = StubValue(booleanLiteral: flag)
            } else if let integer = try? container.decode(Int64.self) {
                value = StubValue(integerLiteral: integer)
            } else if let number = try? container.decode(Double.self) {
                value = StubValue(floatLiteral: number)
            } else if (try? decoder.unkeyedContainer()) != nil {
                value = StubValue(.items(tag: nil, try container.decode([Parsed].self).map(\.value)))
            } else {
                // A dictionary has lost the order, and the numbered keys of a typed array need theirs.
                let fields = try container.decode([String: Parsed].self).sorted { ($0.key.count, $0.key) < ($1.key.count, $1.key) }
                value = StubValue(.fields(fields.map { ($0.key, $0.value.value) }))
            }
        }
    }
}

extension StubValue: ExpressibleByNilLiteral, ExpressibleByBooleanLiteral, ExpressibleByIntegerLiteral, ExpressibleByFloatLiteral,
    ExpressibleByStringInterpolation, ExpressibleByArrayLiteral, ExpressibleByDictionaryLiteral
{
    public init(nilLiteral: ()) { content = .json("null") }

    public init(booleanLiteral value: Bool) { content = .json(String(value)) }

    public init(integerLiteral value: Int64) { content = .json(String(value)) }

    public init(floatLiteral value: Double) { content = .json(value.javaScriptText) }

    public init(stringLiteral value: String) { content = .json(value.jsonText) }

    public init(arrayLiteral items: StubValue...) { content = .items(tag: nil, items) }

    public init(dictionaryLiteral fields: (String, StubValue)...) { content = .fields(fields) }
}
