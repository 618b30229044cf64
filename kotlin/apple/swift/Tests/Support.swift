import Foundation
import TurboStream
import XCTest

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

struct Article: Codable {
    let title: String
    let published: Date
    let comments: [Promise<Comment>]
}

struct Comment: Codable, Equatable {
    let author: String
    let text: String
}

/// An action's answer whose data begins at slot 2.
func parse(_ slots: String, later: String = "", format: StreamFormat = StreamFormat()) throws -> RouterResponse {
    try RouterResponse(parsing: Data(#"[{"_1":2},"data",\#(slots)]\#(later)"#.utf8), format: format)
}

/// The servers that `npm run swift` started.
func address(_ name: String = "react-router-8/plain") throws -> URL {
    let text = try XCTUnwrap(ProcessInfo.processInfo.environment["TURBO_STREAM_SITES"], "Run these tests with npm run swift.")
    return try XCTUnwrap(JSONDecoder().decode([String: URL].self, from: Data(text.utf8))[name])
}

/// An article whose comments the server holds back, and that it counts while its response is open.
struct HeldArticle {
    let key = UUID().uuidString

    var page: String { "/articles/1?hold=\(key)&open=\(key)" }

    func release() async throws { _ = try await probe("release", key) }

    func expectOpenResponses(_ count: Int, line: UInt = #line) async throws {
        for _ in 0..<500 where try await probe("count", key) != String(count) { try await Task.sleep(nanoseconds: 10_000_000) }
        let actual = try await probe("count", key)
        XCTAssertEqual(actual, String(count), line: line)
    }
}

func probe(_ name: String, _ key: String) async throws -> String {
    let url = try XCTUnwrap(URL(string: "\(address("oddities"))/\(name)?key=\(key)"))
    return String(decoding: try await URLSession.shared.data(from: url).0, as: UTF8.self)
}

@discardableResult
func expectError(_ kind: RouterError.Kind, line: UInt = #line, _ call: () async throws -> Any) async -> RouterError? {
    do {
        XCTFail("Expected \(kind), but got \(try await call())", line: line)
        return nil
    } catch {
        XCTAssertEqual((error as? RouterError)?.kind, kind, "\(error)", line: line)
        return error as? RouterError
    }
}

func expectCancellation<T>(of task: Task<T, any Error>, line: UInt = #line) async {
    guard case .failure(let error) = await task.result else { return XCTFail("It was not cancelled", line: line) }
    XCTAssertTrue(error is CancellationError, "\(error)", line: line)
}
