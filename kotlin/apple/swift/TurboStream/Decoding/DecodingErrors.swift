import Foundation

extension SlotDecoder {
    func mismatch(_ type: Any.Type, _ expected: String) -> DecodingError {
        let context = DecodingError.Context(codingPath: codingPath, debugDescription: "Expected \(expected) but found \(found).")
        return decodeNil() ? .valueNotFound(type, context) : .typeMismatch(type, context)
    }

    func tooDeep() -> RouterError {
        let problem = isCycle ? "contains itself, so leave the back reference out of the type" : "is nested too deeply"
        return RouterError(limit: "maxDepth", run.depthLimit, "The value at \(printable(codingPath)) \(problem)")
    }

    private var found: String {
        switch slot.kind {
        case .undefined, .null: "null"
        case .true, .false: "a Bool"
        case .integer, .number: "the number \(run.primitiveText(of: slot)?.prefix(40) ?? "")"
        case .bigInt: "the BigInt \(run.text(of: slot).prefix(40))"
        case .text, .escapedText: "a string"
        case .date: "a Date"
        case .array: "an array"
        case .object, .instance, .alias: "an object"
        case .map: "a Map"
        case .promise, .resolvedPromise: "a promise. Declare it as Promise<T>"
        }
    }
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

    init(limit name: String, _ value: Int, _ problem: String) {
        self.init(.badStream, "\(problem). The limit is \(name) = \(value); if you trust the source, raise it in StreamFormat.limits")
    }

    private init(_ problem: String, at context: DecodingError.Context) {
        self.init(.wrongShape, "At \(printable(context.codingPath)): \(printable(problem.unicodeScalars.prefix(300)))")
    }
}

private func printable(_ path: [any CodingKey]) -> String {
    let steps = path.map { key in key.intValue.map { "[\($0)]" } ?? "." + String(key.stringValue.unicodeScalars.prefix(60)) }
    return "$" + printable(steps.joined().unicodeScalars.suffix(200))
}

/// Text from a payload, with its control characters escaped.
private func printable(_ text: some Sequence<Unicode.Scalar>) -> String {
    text.map { [.control, .format].contains($0.properties.generalCategory) ? $0.escaped(asASCII: true) : String($0) }.joined()
}
