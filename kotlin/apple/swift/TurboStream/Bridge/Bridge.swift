import Foundation

/// What Kotlin is asked. Messages.kt says which fields each type has.
struct BridgeRequest: Encodable, Sendable {
    enum Kind: String, Encodable {
        case connect, cookies, parse, send, data, returnedError, choose, promise, cancel
        case nextRequest, progress, head, chunk, end, released
    }

    struct Format: Encodable {
        let limits: StreamFormat.Limits
        let allowsPartialInput: Bool

        init(_ format: StreamFormat) {
            limits = format.limits
            allowsPartialInput = format.allowsPartialInput
        }
    }

    struct TypedAddress: Encodable {
        let route: String
        let isIndex: Bool
        let hasData: Bool
        let segments: [String]
        let splat: String
    }

    let type: Kind
    var baseUrl: String?
    var cookies: String?
    var idleSeconds: Double?
    var format: Format?
    var settings: SiteSettings?
    var client: Int64?
    var path: String?
    var typed: TypedAddress?
    var query: [[String]]?
    var headers: [String: String]?
    var routes: [String]?
    var waitsForEnd: Bool?
    var method: String?
    var route: String?
    var answer: Int64?
    var index: Int?
    var typeName: String?
    var scores: [String: Int]?
    var status: Int?
    var fault: String?
    var isTimeout: Bool?
}

/// Keeps something of Kotlin's alive, and ends it when released.
final class BridgeHandle: Sendable {
    let id = Kotlin.open()

    /// What has to outlive this, as a client does its answers.
    private let owner: BridgeHandle?

    init(owner: BridgeHandle? = nil) { self.owner = owner }

    deinit { Kotlin.close(id) }

    @discardableResult
    func call(_ request: BridgeRequest, bytes: Data = Data()) throws -> Data {
        let text = try Self.text(of: request, with: bytes)
        return try Self.content(of: bytes.withUnsafeBytes { Kotlin.call(id, text, $0) })
    }

    /// Cancelling the task cancels this handle.
    func start(_ request: BridgeRequest, bytes: Data = Data()) async throws -> Data {
        let text = try Self.text(of: request, with: bytes)
        let reply = await withTaskCancellationHandler {
            await withCheckedContinuation { (waiting: CheckedContinuation<String, Never>) in
                bytes.withUnsafeBytes { Kotlin.start(id, text, $0) { waiting.resume(returning: $0) } }
            }
        } onCancel: {
            cancel()
        }
        return try Self.content(of: reply)
    }

    func cancel() {
        _ = try? call(BridgeRequest(type: .cancel))
    }

    private static func text(of request: BridgeRequest, with bytes: Data) throws -> String {
        guard bytes.count <= Int32.max else { throw RouterError(.wrongCall, "The data is larger than 2 GiB.") }
        return String(decoding: try JSONEncoder().encode(request), as: UTF8.self)
    }

    private static func content(of reply: String) throws -> Data {
        guard reply.utf8.first == UInt8(ascii: "!") else { return Data(reply.utf8) }
        let failure = try JSONDecoder().decode(RouterError.Report.self, from: Data(reply.utf8.dropFirst()))
        throw failure.kind == "cancelled" ? CancellationError() : RouterError(failure)
    }
}
