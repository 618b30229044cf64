import Foundation
import TurboStream
import XCTest

final class DecodingTests: XCTestCase {
    func testNumbersAndDates() throws {
        XCTAssertEqual(try parse(#"["B","9223372036854775807"]"#).decode(Int64.self), .max)
        let doubles: [Double] = try parse("[-2,-6,-3,3],0.1").decode()
        XCTAssertTrue(doubles[0].isNaN)
        XCTAssertEqual(doubles.dropFirst(), [.infinity, -.infinity, 0.1])
        let dates: [Date] = try parse(#"[3,4,5,6],["D",1500],"1970-01-01T00:00:02Z","1970-01-01T01:00:03+01:00","1970-01-02""#).decode()
        XCTAssertEqual(dates.map(\.timeIntervalSince1970), [1.5, 2, 3, 86400])
        XCTAssertEqual(try parse(#""a\u0000\ud800""#).decode(String.self).unicodeScalars.count, 3)
    }

    func testADateIsTheSameInstantInAnyYear() throws {
        let dates = try parse(#"[3,4,5],["D",-14826672000000],["D",8.64e15],["D",-1]"#)
        XCTAssertEqual(try dates.decode([Date].self), [-14_826_672_000, 8.64e12, -0.001].map(Date.init(timeIntervalSince1970:)))
        XCTAssertEqual(
            try dates.decode([String].self), ["1500-03-01T00:00:00.000Z", "+275760-09-13T00:00:00.000Z", "1969-12-31T23:59:59.999Z"])
    }

    func testAURLKeepsItsEscapes() throws {
        let urls: [URL] = try parse(#"[3,4,5],["U","https://example.com/a?x[0]=c%20d"],["U","http://[::1]/a|b%2F%#c#d"],"/a b""#).decode()
        XCTAssertEqual(urls.map(\.absoluteString), ["https://example.com/a?x%5B0%5D=c%20d", "http://[::1]/a%7Cb%2F%25#c%23d", "/a%20b"])
    }

    func testMapsAndTypedArrays() async throws {
        let byBigInt = try parse(#"["M",3,4],["B","9007199254740993"],"a""#)
        XCTAssertEqual(try byBigInt.decode(), [JSBigInt(9_007_199_254_740_993): "a"])
        XCTAssertEqual(try byBigInt.decode(), [Int64(9_007_199_254_740_993): "a"])
        XCTAssertEqual(try parse(#"["M",3,4,4,-7],7,"a""#).decode(), ["7": "a"])
        XCTAssertEqual(try parse(#"{"_3":4},"1.5","a""#).decode(), [1.5: "a"])
        let pairs: JSONValue = try parse(#"["M",3,3,4,4],7,"7""#).decode()
        XCTAssertEqual(pairs, .array([.array([.number(7), .number(7)]), .array([.string("7"), .string("7")])]))

        XCTAssertEqual(try parse(#"["SingleFetchClassInstance",3],{"_4":5,"_6":7},"0",1.5,"1",-2"#).decode([Float].self), [1.5, -2])
        XCTAssertEqual(try parse(#"["SingleFetchClassInstance",3],{"_4":5},"0",200"#).decode(), Data([200]))
        await expectError(.wrongShape) { try parse(#"{"_3":4},"0",1.5"#).decode([Float].self) }
        await expectError(.wrongShape) { try parse(#"["SingleFetchClassInstance",3],{"_4":5},"cents",1"#).decode([Float].self) }
    }

    func testTextThatLooksLikeAMarkStaysText() throws {
        let marks = try parse(#"[3,6],[4,5],"[Promise]",0,[7,5],"[Circular]""#)
        guard case .resolved(let items) = try marks.decode([Promise<[JSONValue]>].self)[0].state else { return XCTFail("It has no value.") }
        XCTAssertEqual(items, [.string("[Promise]"), .number(0)])
    }

    func testTheRoutersOwnValuesAreObjects() throws {
        let values = try parse(#"[3,6,7],["SanitizedError",4,5,-7],"Error","No",["R","a+","g"],["Money",5]"#)
        let json = #"[{"name": "Error", "message": "No"}, {"pattern": "a+", "flags": "g"}, {"tag": "Money", "arguments": ["No"]}]"#
        XCTAssertEqual(try values.decode(JSONValue.self), try JSONDecoder().decode(JSONValue.self, from: Data(json.utf8)))
    }

    func testAPromiseTellsItsStateWithoutWaiting() async throws {
        let held = HeldArticle()
        let comment = try await RouterClient(baseURL: address()).load(held.page).decode(Article.self).comments[0]
        guard case .pending = comment.state else { return XCTFail("It has settled.") }
        try await held.release()
        let value = try await comment.value
        guard case .resolved(value) = comment.state else { return XCTFail("It has no value.") }

        let waiting = Task { try await Promise<Int>.pending.value }
        waiting.cancel()
        await expectCancellation(of: waiting)
        XCTAssertNotEqual(Promise(1).id, Promise(1).id)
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
