import Foundation
import TurboStream

struct Article: Decodable {
    let title: String
    let published: Date
}

struct Comment: Decodable {
    let author: String
    let text: String
}

do {
    let site = try Site(baseUrl: CommandLine.arguments[1])
    defer { site.close() }

    let answer = try await wait(for: site.load(page: "/articles/1"))
    defer { answer.cancel() }
    let data = try answer.data(routeId: "routes/article")
    print(try data.decode(Article.self).title)
    for promise in try data.field(name: "comments").items() {
        print(try await wait(for: promise.settled()).decode(Comment.self).text)
    }
} catch {
    if let failure = error.siteException {
        print(failure.kind, failure.status, failure.message)
    } else {
        print(error)
    }
    exit(1)
}
