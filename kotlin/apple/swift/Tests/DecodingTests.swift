import Foundation
import TurboStream
import XCTest

final class DecodingTests: XCTestCase {
    /// An action's answer whose data begins at slot 2.
    private func parse(_ slots: String, later: String = "", format: StreamFormat = StreamFormat()) throws -> RouterResponse {
        try RouterResponse(parsing: Data(#"[{"_1":2},"data",\#(slots)]\#(later)"#.utf8), format: format)
    }

    func testNumbersAndDates() throws {
        XCTAssertEqual(try parse(#"["B","9223372036854775807"]"#).decode(Int64.self), .max)
        let doubles: [Double] = try parse("[-2,-6,-3,3],0.1").decode()
        XCTAssertTrue(doubles[0].isNaN)
        XCTAssertEqual(doubles.dropFirst(), [.infinity, -.infinity, 0.1])
        let dates: [Date] = try parse(#"[3,4,5,6],["D",1500],"1970-01-01T00:00:02Z","1970-01-01T01:00:03+01:00","1970-01-02""#).decode()
        XCTAssertEqual(dates.map(\.timeIntervalSince1970), [1.5, 2, 3, 86400])
        XCTAssertEqual(try parse(#""a\u0000\ud800""#).decode(String.self).unicodeScalars.count, 3)
    }

    func testABigIntArrivesExactlyOrNotAtAll() async throws {
        let digits = "-123456789012345678901234567890123456789012345678901"
        let huge = try parse(#"["B","\#(digits)"]"#)
        XCTAssertEqual([try huge.decode(JSBigInt.self).description, try huge.decode(String.self)], [digits, digits])
        await expectError(.wrongShape) { try huge.decode(Decimal.self) }
        await expectError(.wrongShape) { try huge.decode(Int64.self) }
        await expectError(.wrongShape) { try parse(#"["B","9007199254740993"]"#).decode(Double.self) }
        XCTAssertEqual(try parse(#"["B","9007199254740993"]"#).decode(Decimal.self).description, "9007199254740993")
        XCTAssertEqual(try parse(#"["B","4096"]"#).decode(Double.self), 4096)
    }

    func testARouteIsChosenByItsKeysAndNotByWhatDecodes() async throws {
        struct Post: Decodable {
            let title: String
            let likes: Int?
        }
        func page(_ routes: String) throws -> RouterResponse {
            try RouterResponse(parsing: Data("<script>window.__staticRouterHydrationData={\(routes)}</script>".utf8))
        }
        let root = #""loaderData":{"root":{"title":"Site"}"#
        XCTAssertEqual(try page(root + #","post":{"title":"Hi","likes":3}}"#).decode(Post.self).title, "Hi")
        await expectError(.wrongShape) { try page(root + #","post":{"title":"Hi","likes":"many"}}"#).decode(Post.self) }
        await expectError(.missingRoute) { try page(root + #","post":{"title":"Hi"}}"#).decode(Post.self) }
        await expectError(.routeError) { try page(root + #"},"errors":{"post":"crash"}"#).decode(Post.self) }
    }

    func testPromisesAtAnyDepthUnderAKeyStrategy() async throws {
        struct Order: Decodable {
            let lineItems: [Promise<Line>]
        }
        struct Line: Decodable {
            let unitPrice: Promise<Int>
        }
        var format = StreamFormat()
        format.keyDecodingStrategy = .convertFromSnakeCase
        let later = #"P5:[{"_9":10},"unit_price",["P",10]]P10:[7]E6:[["E","no"]]P7:["wrong"]"#
        let order: Order = try parse(#"{"_3":4},"line_items",[5,6,7],["P",5],["P",6],["P",7]"#, later: later, format: format).decode()
        let price = try await order.lineItems[0].value.unitPrice.value
        XCTAssertEqual(price, 7)
        await expectError(.rejected) { try await order.lineItems[1].value }
        await expectError(.wrongShape) { try await order.lineItems[2].value }
    }

    func testAPromiseIsNoPlainValueUntilTheResponseHasEnded() async throws {
        let site = try RouterClient(baseURL: address())
        struct Plain: Decodable {
            let later: String
        }
        let error = await expectError(.wrongShape) { try await site.load("/echo/a").decode(Plain.self, route: "routes/echo") }
        XCTAssertEqual(error?.description.contains("Promise<T>"), true)
        let plain: Plain = try await site.load("/echo/a", waitsForPromises: true).decode()
        XCTAssertEqual(plain.later, "a")
    }

    func testACycleUnderAnotherKeyDoesNoHarm() throws {
        struct Node: Decodable {
            let name: String
        }
        XCTAssertEqual(try parse(#"{"_3":4,"_5":2},"name","a","me""#).decode(Node.self).name, "a")
    }

    func testASettledPromiseCanBeCached() async throws {
        let article: Article = try await RouterClient(baseURL: address()).load("/articles/1").decode()
        for comment in article.comments { _ = try await comment.value }
        let copy = try await JSONDecoder().decode(Article.self, from: JSONEncoder().encode(article)).comments[2].value
        XCTAssertEqual(copy.author, "reader3")
    }
}
