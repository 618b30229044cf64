import Foundation
import XCTest

func environment(_ name: String) throws -> String {
    try XCTUnwrap(ProcessInfo.processInfo.environment[name], "Run these tests with npm run swift.")
}

/// The built examples/react-router-app.
func appAddress() throws -> URL { try XCTUnwrap(URL(string: environment("TURBO_STREAM_APP"))) }

extension AsyncStream where Element: Sendable {
    /// Fails where `first(where:)` would wait forever.
    func first(within seconds: UInt64 = 20, line: UInt = #line, _ matches: @escaping @Sendable (Element) -> Bool) async throws -> Element {
        let search = Task { await self.first(where: matches) }
        let timer = Task {
            try await Task.sleep(nanoseconds: seconds * 1_000_000_000)
            search.cancel()
        }
        defer { timer.cancel() }
        let found = await search.value
        return try XCTUnwrap(found, line: line)
    }
}

@MainActor
func eventually(line: UInt = #line, _ holds: () throws -> Bool) async throws {
    for _ in 0..<2000 where try !holds() { try await Task.sleep(nanoseconds: 10_000_000) }
    XCTAssertTrue(try holds(), line: line)
}
