import Foundation
import News
import TurboStream

guard CommandLine.arguments.count == 2, let url = URL(string: CommandLine.arguments[1]) else {
    print("Usage: Example SITE_URL, where examples/react-router-app is served")
    exit(2)
}
let site = try RouterClient(baseURL: url)
_ = try await site.submit(LoginPage().form(name: "ada", password: "stream"))

let model = StoryModel(site: site)
await model.show(id: 1)
print(model.story?.title ?? model.problem ?? "")
for comment in model.comments { print("  \(comment.author): \(comment.text)") }
exit(model.problem == nil ? 0 : 1)
