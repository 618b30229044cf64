import Foundation

/// Keeps something of Kotlin's alive, and ends it when released.
final class BridgeHandle: Sendable {
    let id = Kotlin.open()

    /// What has to outlive this, as a client does its answers.
    private let owner: BridgeHandle?

    init(owner: BridgeHandle? = nil) { self.owner = owner }

    deinit { Kotlin.close(id) }

    @discardableResult
    func call(_ request: BridgeCall, bytes: UnsafeRawBufferPointer = .init(start: nil, count: 0)) throws -> BridgeReply {
        try BridgeReply(Kotlin.call(id, Self.text(of: request, size: bytes.count), bytes))
    }

    /// Cancelling the task cancels this handle.
    @discardableResult
    func wait(_ request: BridgeWait, bytes: Data = Data()) async throws -> BridgeReply {
        let text = try Self.text(of: request, size: bytes.count)
        let reply = await withTaskCancellationHandler {
            await withCheckedContinuation { (waiting: CheckedContinuation<String, Never>) in
                bytes.withUnsafeBytes { Kotlin.start(id, text, $0) { waiting.resume(returning: $0) } }
            }
        } onCancel: {
            cancel()
        }
        return try BridgeReply(reply)
    }

    func cancel() {
        _ = try? call(.cancel)
    }

    /// The values of the watch that `request` starts. It ends when the stream is released, or its task is cancelled.
    ///
    /// `read` gets each reply, and the handle that has the slots which the reply refers to.
    func watch<Element: Sendable>(
        _ request: BridgeCall, read: @escaping @Sendable (BridgeReply, BridgeHandle) throws -> Element
    ) throws -> AsyncStream<Element> {
        let watch = BridgeHandle(owner: self)
        try watch.call(request)
        return AsyncStream {
            let next = BridgeHandle()
            do { return .some(try read(await next.wait(.next(watch: watch.id)), next)) } catch { return nil }
        }
    }

    private static func text(of request: some Encodable, size: Int) throws -> String {
        guard size <= Int32.max else { throw RouterError(.wrongCall, "The data is larger than 2 GiB.") }
        return String(decoding: try JSONEncoder().encode(request), as: UTF8.self)
    }
}

/// What Kotlin answered to a request that did not fail.
struct BridgeReply {
    private let json: Data

    fileprivate init(_ text: String) throws {
        if text.utf8.first == UInt8(ascii: "!") {
            let failure = try JSONDecoder().decode(RouterError.Report.self, from: Data(text.utf8.dropFirst()))
            throw failure.kind == "cancelled" ? CancellationError() : RouterError(failure)
        }
        json = Data(text.utf8)
    }

    func read<T: Decodable>(_ type: T.Type = T.self) throws -> T { try JSONDecoder().decode(type, from: json) }
}

extension AsyncStream {
    static var empty: AsyncStream { AsyncStream { $0.finish() } }
}

extension Double {
    /// A duration that JSON can hold.
    var finiteSeconds: Double { isNaN ? 0 : min(max(self, 0), .greatestFiniteMagnitude) }
}
