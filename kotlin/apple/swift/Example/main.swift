import Foundation
import TurboStream

struct Article: Decodable {
    let title: String
    let published: Date
    let comments: [Promise<Comment>]
}

struct Comment: Decodable {
    let text: String
}

guard CommandLine.arguments.count == 2, let url = URL(string: CommandLine.arguments[1]) else {
    print("Usage: Example SITE_URL")
    exit(2)
}
do {
    let site = try RouterClient(baseURL: url)
    let article = try await site.load("/articles/1").decode(Article.self)
    print(article.title)
    for comment in article.comments { print(try await comment.value.text) }
} catch let error as RouterError {
    print(error.kind, error)
    exit(1)
}
