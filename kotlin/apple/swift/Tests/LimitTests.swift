import Foundation
import TurboStream
import XCTest

private struct Named: Decodable {
    let name: String
    let linked: Linked?

    struct Linked: Decodable {}

    init(from decoder: any Decoder) throws {
        let fields = Fields(decoder)
        (name, linked) = (try fields.decode("name"), try fields.decodeUnlessFalse("linked"))
    }
}

private final class Item: Decodable {
    let next: [Item]
}

private struct Chain: Codable, Sendable {
    let next: Promise<Chain>
}

final class LimitTests: XCTestCase {
    /// `{name, linked}`, where `linked` is the first of `count` items, and each has a list of others as its `next`.
    private func graph(_ count: Int, next: (Int) -> [Int], format: StreamFormat = StreamFormat()) throws -> RouterResponse {
        let items = (0..<count).map { item in #"{"_6":\#(8 + 2 * item)},\#(next(item).map { 7 + 2 * $0 })"# }
        return try parse(#"{"_3":4,"_5":7},"name","a","linked","next","# + items.joined(separator: ","), format: format)
    }

    private struct Whole<Linked: Decodable>: Decodable {
        let linked: Linked
    }

    func testWhatATypeDoesNotReadCostsNothing() throws {
        let list = try graph(300) { $0 < 299 ? [$0 + 1] : [] }
        let ring = try graph(30) { item in (1...3).map { (item + $0) % 30 } }
        XCTAssertEqual(try [list, ring].map { try $0.decode(Named.self).name }, ["a", "a"])
    }

    func testDepthAndExpansionHaveKotlinsLimits() async throws {
        let deep = await expectError(.badStream) { try graph(300) { $0 < 299 ? [$0 + 1] : [] }.decode(Whole<Item>.self) }
        let cycle = await expectError(.badStream) { try graph(1) { _ in [0] }.decode(Whole<Item>.self) }
        let doubling = try graph(80) { $0 < 79 ? [$0 + 1, $0 + 1] : [] }
        let typed = await expectError(.badStream) { try doubling.decode(Whole<Item>.self) }
        let untyped = await expectError(.badStream) { try doubling.decode(JSONValue.self) }
        let expected = ["maxDepth = 256", "contains itself", "maxExpandedValues = 10000000", "StreamFormat.limits"]
        for (error, part) in zip([deep, cycle, typed, untyped], expected) { XCTAssertEqual(error?.description.contains(part), true, part) }

        // The root, and then an object and a list for each item.
        var format = StreamFormat()
        format.limits.maxDepth = 5
        XCTAssertEqual(try graph(2, next: { $0 == 0 ? [1] : [] }, format: format).decode(Whole<Item>.self).linked.next.count, 1)
        format.limits.maxDepth = .max
        await expectError(.badStream) { try graph(1, next: { _ in [0] }, format: format).decode(Whole<Item>.self) }
        format.limits.maxDepth = 4
        await expectError(.badStream) { try graph(2, next: { $0 == 0 ? [1] : [] }, format: format).decode(Whole<Item>.self) }
    }

    func testTheDeepestValueFitsTheStackOfAPhonesThread() throws {
        let deepest = try graph(127) { $0 < 126 ? [$0 + 1] : [] }
        let done = expectation(description: "decoded")
        let thread = Thread {
            XCTAssertNotNil(try? deepest.decode(Whole<Item>.self))
            XCTAssertNotNil(try? deepest.decode(JSONValue.self))
            done.fulfill()
        }
        thread.stackSize = 512 * 1024
        thread.start()
        wait(for: [done], timeout: 20)
    }

    func testLongTextCountsAtEachUse() async throws {
        let text = String(repeating: "a", count: 1_000_000)
        XCTAssertEqual(try parse(#"\#([Int](repeating: 3, count: 2000)),"\#(text)""#).decode([String].self).count, 2000)
        await expectError(.badStream) { try parse(#"\#([Int](repeating: 3, count: 3000)),"\#(text)""#).decode([String].self) }
    }

    func testARingOfPromisesCanBeFollowedButNotEncoded() async throws {
        let first: Chain = try parse(#"{"_3":4},"next",["P",4]"#, later: #"P4:[["Z",2]]"#).decode()
        var last = first
        for _ in 0..<50_000 { last = try await last.next.value }
        await expectError(.badStream) { try JSONEncoder().encode(first) }
    }
}
