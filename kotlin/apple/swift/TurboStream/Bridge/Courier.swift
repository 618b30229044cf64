import Foundation

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

/// Carries the HTTP requests of one call from Kotlin to a `Transport`, and the responses back.
struct Courier: Sendable {
    private struct Asked: Decodable {
        let method: String
        let url: String
        let headers: [String: String]
    }

    let transport: any Transport
    let body: ActionBody?
    let idleTimeout: Double

    /// Runs until the call has its answer. It knows the call only by its id, so that releasing the answer ends its connection.
    func serve(call id: Int64) async {
        while true {
            let exchange = BridgeHandle()
            guard let json = try? await exchange.start(BridgeRequest(type: .nextRequest, answer: id)),
                let asked = try? JSONDecoder().decode(Asked.self, from: json)
            else { return }
            Task {
                let sending = Task { await send(asked, for: exchange) }
                _ = try? await exchange.start(BridgeRequest(type: .released))
                sending.cancel()
            }
        }
    }

    private func send(_ asked: Asked, for exchange: BridgeHandle) async {
        var end = BridgeRequest(type: .end)
        do {
            let response = try await transport.send(request(for: asked, exchange))
            try exchange.call(BridgeRequest(type: .head, headers: response.headers, status: response.status))
            for try await chunk in response.body { _ = try await exchange.start(BridgeRequest(type: .chunk), bytes: chunk) }
        } catch {
            end.fault = error.localizedDescription
            end.isTimeout = (error as? URLError)?.code == .timedOut
        }
        _ = try? exchange.call(end)
    }

    private func request(for asked: Asked, _ exchange: BridgeHandle) throws -> TransportRequest {
        guard let url = URL(string: asked.url) else { throw URLError(.badURL) }
        let sent = asked.method == "GET" ? nil : body
        var headers = asked.headers
        if let sent {
            headers = headers.filter { $0.key.lowercased() != "content-type" }.merging(["Content-Type": sent.contentType]) { $1 }
        }
        return TransportRequest(method: asked.method, url: url, headers: headers, body: sent?.data, idleTimeout: idleTimeout) {
            _ = try? exchange.call(BridgeRequest(type: .progress))
        }
    }
}
