import Foundation
import XCTest

@testable import TurboStream

/// The conformance corpus, as scripts/swift/corpus.ts writes it.
final class CorpusTests: XCTestCase {
    private struct Case: Decodable {
        let name: String
        let input: Data
        let expected: Expected
    }

    func testEveryCase() throws {
        let folder = try XCTUnwrap(ProcessInfo.processInfo.environment["TURBO_STREAM_CASES"], "Run these tests with npm run swift.")
        let cases = try JSONDecoder().decode([Case].self, from: Data(contentsOf: URL(fileURLWithPath: folder + "/corpus.json")))
        XCTAssertGreaterThan(cases.count, 250)
        for item in cases {
            do {
                let handle = BridgeHandle()
                let root: Int32 = try item.input.withUnsafeBytes { try handle.call(.scan, bytes: $0).read() }
                var comparison = Comparison(name: item.name)
                try comparison.check(
                    OpenStream(handle, format: StreamFormat(), isWhole: false).decode(Unread.self, at: root), item.expected)
            } catch {
                XCTAssertTrue(item.expected.kind == "failure" && (error as? RouterError)?.kind == .badStream, "\(item.name): \(error)")
            }
        }
    }
}

private struct Expected: Decodable {
    let kind: String
    let text: String?
    let id: Int?
    let keys: [String]?
    let parts: [Expected]?
}

/// Keeps a decoder of its slot, so that the expected value can say what to read it as.
private struct Unread: Decodable, @unchecked Sendable {
    let decoder: SlotDecoder

    init(from decoder: any Decoder) throws {
        let own = try XCTUnwrap(decoder as? SlotDecoder)
        self.decoder = SlotDecoder(own.source, in: own.run)
    }

    func read<T: Decodable>(_ type: T.Type) throws -> T { try decoder.singleValueContainer().decode(type) }
}

private struct Comparison {
    let name: String
    var placeOfID: [Int: Int32] = [:]

    mutating func check(_ value: Unread, _ expected: Expected) throws {
        let text = expected.text ?? ""
        let decoder = value.decoder
        let place = decoder.slot.isPromise ? decoder.slot.end : decoder.slot.start
        // A rejection's reason does not reach Swift, so a reference into one is the first sight of its target.
        if let id = expected.id { XCTAssertEqual(placeOfID.updateValue(place, forKey: id) ?? place, place, name) }
        switch expected.kind {
        case "ref": break
        case "null", "undefined": XCTAssertTrue(try value.decoder.singleValueContainer().decodeNil(), name)
        case "boolean": XCTAssertEqual(String(try value.read(Bool.self)), text, name)
        case "string": XCTAssertEqual(Array(try value.read(String.self).utf8), Array(text.utf8), name)
        case "number": XCTAssertEqual(try value.read(Double.self).description, Double(text)?.description, name)
        case "bigint": XCTAssertEqual(try value.read(JSBigInt.self).description, text, name)
        case "date": XCTAssertEqual(try value.read(Date.self), Double(text).map { Date(timeIntervalSince1970: $0 / 1000) }, name)
        case "array": try check(value.read([Unread].self), expected)
        case "map":
            var pairs = try XCTUnwrap(ItemsContainer(decoder, acceptsNumberedKeys: false))
            try check((0..<(pairs.count ?? 0)).map { _ in try pairs.decode(Unread.self) }, expected)
        case "object":
            let fields = try value.decoder.container(keyedBy: WireKey.self)
            XCTAssertEqual(fields.allKeys.map(\.stringValue).sorted(), expected.keys?.sorted(), name)
            try check((expected.keys ?? []).map { try fields.decode(Unread.self, forKey: WireKey(stringValue: $0)) }, expected)
        default:
            switch (expected.kind, try value.read(Promise<Unread>.self).state) {
            case ("promise", .resolved(let content)): try check([content], expected)
            case ("rejected", .failed(let error)): XCTAssertEqual((error as? RouterError)?.kind, .rejected, name)
            default: XCTFail("\(name): expected \(expected.kind)")
            }
        }
    }

    private mutating func check(_ parts: [Unread], _ expected: Expected) throws {
        XCTAssertEqual(parts.count, expected.parts?.count, name)
        for (part, expectedPart) in zip(parts, expected.parts ?? []) { try check(part, expectedPart) }
    }
}
