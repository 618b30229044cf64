import Foundation
import Generated
import TurboStream
import XCTest

/// The cases of scripts/swift/pairs.ts.
final class PairTests: XCTestCase {
    private struct Pair: Decodable {
        let route: String
        let change: String
        let isCalledBreaking: Bool
        let misleads: Bool
        let streams: [String]
    }

    private struct Server: Transport {
        let stream: String

        func send(_ request: TransportRequest) -> TransportResponse { TransportResponse(status: 200, body: Data(stream.utf8)) }
    }

    func testBreakingIsRightInBothDirections() async throws {
        let file = URL(fileURLWithPath: try environment("TURBO_STREAM_CASES")).appendingPathComponent("pairs.json")
        let pairs = try JSONDecoder().decode([Pair].self, from: Data(contentsOf: file))
        for pair in pairs {
            let type = try XCTUnwrap(typeOfPair[pair.route])
            var failures: [any Error] = []
            for stream in pair.streams {
                let site = try RouterClient(baseURL: URL(string: "https://example.com")!, transport: Server(stream: stream))
                let response = try await site.load("/pair")
                do { try await awaitPromises(in: response.decode(type)) } catch { failures.append(error) }
            }
            XCTAssertEqual(
                !failures.isEmpty || pair.misleads, pair.isCalledBreaking, "\(pair.route): \(pair.change): \(failures.prefix(1))")
        }
        XCTAssertTrue((40...160).contains(pairs.filter(\.isCalledBreaking).count))
    }

    private func awaitPromises(in value: Any) async throws {
        if let promise = value as? any Awaitable { return try await awaitPromises(in: promise.anyValue()) }
        for child in Mirror(reflecting: value).children { try await awaitPromises(in: child.value) }
    }
}

private protocol Awaitable {
    func anyValue() async throws -> Any
}

extension Promise: Awaitable {
    fileprivate func anyValue() async throws -> Any { try await value }
}
