import Foundation

/// Carries the HTTP requests of one call, or of a store's loads, from Kotlin to a `Transport`, and the responses back.
struct Courier: Sendable {
    private struct HTTPRequest: Decodable {
        let method: String
        let url: String
        let headers: [String: String]
    }

    let transport: any Transport
    let body: PreparedBody?
    let idleTimeout: Double

    /// Runs until the call has its answer. It knows the call only by its id, so that releasing the answer ends its connection.
    func serve(call id: Int64) async {
        while true {
            let exchange = BridgeHandle()
            guard let request = try? await exchange.wait(.nextRequest(call: id)).read(HTTPRequest.self) else { return }
            Task {
                let sending = Task { await send(request, for: exchange) }
                _ = try? await exchange.wait(.released)
                sending.cancel()
            }
        }
    }

    private func send(_ request: HTTPRequest, for exchange: BridgeHandle) async {
        var fault: NetworkFault?
        let hasProgressed = Locked(false)
        do {
            let response = try await transport.send(
                transportRequest(for: request) {
                    hasProgressed.use { $0 = true }
                    _ = try? exchange.call(.progress)
                })
            hasProgressed.use { $0 = true }
            try exchange.call(.head(status: response.status, headers: response.headers))
            for try await chunk in response.body { try await exchange.wait(.chunk, bytes: chunk) }
        } catch {
            fault = NetworkFault(error, hasProgressed: hasProgressed.use { $0 })
        }
        _ = try? exchange.call(.end(fault: fault))
    }

    private func transportRequest(for request: HTTPRequest, onProgress: @escaping @Sendable () -> Void) throws -> TransportRequest {
        guard let url = URL(browserText: request.url) else { throw URLError(.badURL) }
        let sent = request.method == "GET" ? nil : body
        var headers = request.headers
        if let sent { headers = headers.overridden(by: ["Content-Type": sent.contentType]) }
        return TransportRequest(
            method: request.method, url: url, headers: headers, preparedBody: sent, idleTimeout: idleTimeout, reportProgress: onProgress)
    }
}

/// What a transport threw.
struct NetworkFault: Encodable {
    private static let beforeConnecting: [URLError.Code] = [
        .badURL, .unsupportedURL, .cannotFindHost, .dnsLookupFailed, .cannotConnectToHost, .notConnectedToInternet, .dataNotAllowed,
        .internationalRoamingOff, .callIsActive, .appTransportSecurityRequiresSecureConnection, .secureConnectionFailed,
        .serverCertificateHasBadDate, .serverCertificateUntrusted, .serverCertificateHasUnknownRoot, .serverCertificateNotYetValid,
        .clientCertificateRejected, .clientCertificateRequired,
    ]

    let message: String
    let urlErrorCode: Int?
    let isTimeout: Bool
    let wasSent: Bool

    /// Some of those codes can also end a request that `hasProgressed`, as when the network goes during an upload.
    init(_ error: any Error, hasProgressed: Bool) {
        let code = (error as? URLError)?.code
        message = error.localizedDescription
        urlErrorCode = code?.rawValue
        isTimeout = code == .timedOut
        wasSent = hasProgressed || !Self.beforeConnecting.contains { $0 == code }
    }
}

extension [String: String] {
    /// These headers and `others`, which replace those of the same name in any case.
    func overridden(by others: [String: String]) -> [String: String] {
        let replaced = Set(others.keys.map { $0.lowercased() })
        return filter { !replaced.contains($0.key.lowercased()) }.merging(others) { $1 }
    }
}
