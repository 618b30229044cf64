import Foundation
import TurboStream
import XCTest

/// Called for each of the random forms that `npm run swift` writes into Forms.generated.swift.
func check<Page>(_ submission: PageSubmission<Page>, _ expected: String, _ site: RouterClient) async throws where Page.Action == String {
    let texts = [try await site.submit(submission).data, expected]
    let values = try texts.map { try JSONDecoder().decode(JSONValue.self, from: Data($0.utf8)) }
    XCTAssertEqual(values[0], values[1], "\(Page.self)")
}

final class FormTests: XCTestCase {
    func testEachRandomFormArrivesAsItWasGiven() async throws {
        let address = try environment("TURBO_STREAM_FORM_SITE")
        try await submitRandomForms(to: RouterClient(baseURL: XCTUnwrap(URL(string: address))))
    }

    func testNumbersAreSpeltAsInJavaScript() {
        let numbers = [2, 2.5e7, -0.0, 0.00001, 1.5e-7, 2.5e16, 1e21, -1234.5, .leastNonzeroMagnitude]
        XCTAssertEqual(numbers.formTexts, ["2", "25000000", "0", "0.00001", "1.5e-7", "25000000000000000", "1e+21", "-1234.5", "5e-324"])
    }

    func testALoadedDateIsSentAsTheSameInstant() async throws {
        let milliseconds = (0..<1000).map { String(format: "2026-03-14T09:30:00.%03dZ", $0) }
        let texts = milliseconds + ["1500-03-01T00:00:00.001Z", "1969-12-31T23:59:59.999Z", "-000001-01-01T00:00:00.000Z"]
        let stub = StubTransport()
        try stub.answer("/dates", json: String(decoding: JSONEncoder().encode(texts), as: UTF8.self), route: "dates")
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
        let dates = try await site.load("/dates").decode([Date].self, route: "dates")
        XCTAssertEqual(dates.formTexts, texts)
        XCTAssertEqual(dates[1000].timeIntervalSince1970, -14_826_671_999.999, accuracy: 0.0001)
    }

    func testWhatTheServerWouldMisreadIsNotSent() async throws {
        struct ShopPage: RoutePage {
            static let route = TypedRoute<NoData, NoData>(id: "shop")
            var address = PageAddress(segments: ["shop"])
        }
        let stub = StubTransport()
        let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: stub)
        let submissions = [
            PageSubmission(ShopPage(), as: .form, fields: [("news", FormCheckbox(false, whenFalse: .refused))]),
            PageSubmission(ShopPage(address: PageAddress(segments: ["shop"]).requiring(false, "Give cat too.")), as: .form, fields: []),
        ]
        for submission in submissions {
            do {
                _ = try await site.submit(submission)
                XCTFail("It was sent.")
            } catch let error as RouterError {
                XCTAssertEqual(error.kind, .wrongCall)
            }
        }
        XCTAssertEqual(stub.requests.count, 0)
    }
}
