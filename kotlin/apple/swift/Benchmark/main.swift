// Prints the microseconds that each side takes for a call, in alternating rounds. `npm run bench -- swift` runs it.
import Foundation
import TurboStream

struct PlainRow: Decodable {
    struct Author: Decodable {
        let id: Int64
        let name: String
        let email: String
    }

    let id: Int64
    let title: String
    let slug: String
    let summary: String
    let category: String
    let views: Double
    let rating: Double
    let published: Bool
    let editor: String?
    let tags: [String]
    let author: Author
}

func microseconds(of call: () throws -> Void) rethrows -> Double {
    let start = Date()
    var calls = 0.0
    repeat {
        try call()
        calls += 1
    } while Date().timeIntervalSince(start) < 0.3
    return Date().timeIntervalSince(start) * 1e6 / calls
}

let answer = try Data(contentsOf: URL(fileURLWithPath: CommandLine.arguments[1] + ".answer"))
let json = try Data(contentsOf: URL(fileURLWithPath: CommandLine.arguments[1] + ".json"))
let ours = { try RouterResponse(parsing: answer).data(of: RootRoute.route) }
let peer = { try JSONDecoder().decode([PlainRow].self, from: json) }
guard try ours() == JSONDecoder().decode(RootPage.Loaded.self, from: json), try ours().count == peer().count else {
    throw RouterError(.other, "The two sides read different rows.")
}
let rounds = try (0..<13).map { _ in [try microseconds { _ = try ours() }, try microseconds { _ = try peer() }] }
print(Array(rounds.dropFirst(4).joined()))
