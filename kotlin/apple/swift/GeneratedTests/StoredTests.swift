import Foundation
import Generated
import TurboStream
import XCTest

/// The types of ts-codegen's stored contract, which `npm run swift` writes into Stored.generated.swift.
final class StoredTests: XCTestCase {
    func testTheTypesThatOnlyAContractHas() async throws {
        let user = #"{"name": "a", "age": 3, "height": 1.5}"#
        let json = """
            {"id": 1, "colour": "r", "level": 5, "operator": "中文", "user": \(user), "admin": false, "pair": ["a", 1.5, "added"],
             "span": ["1970-01-01"], "labels": {"name": "a", "other_key": "b"}, "settled": [{"status": "fulfilled", "value": \(user)}],
             "shapes": [], "chain": {"next": {"later": null}, "later": null}, "big": 7, "byDay": {}, "bytes": [1, 2]}
            """
        let stub = StubTransport()
        try stub.answer("/users/7/notes/a", json: json, route: "routes/exact")
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
        let data = try await site.load(ExactPage(userId: 7, id: "a", query: .init(page: 2, colour: .green)))

        XCTAssertEqual(stub.requests.map(\.url.query), ["page=2&colour=g"])
        XCTAssertEqual([data.colour.rawValue, data.operator.rawValue, data.pair.first, data.labels["other_key"]], ["r", "中文", "a", "b"])
        XCTAssertEqual(data.level, .high)
        XCTAssertEqual(data.bytes, Data([1, 2]))
        XCTAssertNil(data.admin)
        XCTAssertNil(data.span.days)
        XCTAssertNotNil(data.chain?.next)
    }
}
