/// Tells Kotlin's store whether an answer fits its page's type. One that does not must replace neither the old data nor its file.
struct DataChecker: Sendable {
    private struct Request: Decodable {
        let dataType: Int
        let ref: Int32
    }

    private typealias Check = @Sendable (OpenStream, _ ref: Int32) throws -> Void

    private let format: StreamFormat
    private let checks = Locked([Int: Check]())

    init(format: StreamFormat) { self.format = format }

    /// The number by which Kotlin asks about `type`.
    func register<Value: Decodable & Sendable>(_ type: Value.Type) -> Int {
        let number = Int(bitPattern: ObjectIdentifier(type))
        checks.use { $0[number] = { stream, ref in _ = try stream.decode(Value.self, at: ref) } }
        return number
    }

    /// Runs until the store is released.
    func serve(store id: Int64) async {
        while true {
            let check = BridgeHandle()
            guard let request = try? await check.wait(.nextCheck(store: id)).read(Request.self) else { return }
            _ = try? check.call(
                .checked(failure: misfit(of: request, in: check).map { .init(kind: $0.kind.rawValue, message: $0.description) }))
        }
    }

    private func misfit(of request: Request, in slots: BridgeHandle) -> RouterError? {
        guard let check = checks.use({ $0[request.dataType] }) else { return nil }
        do {
            try check(OpenStream(slots, format: format, isWhole: false), request.ref)
            return nil
        } catch {
            return RouterError(wrapping: error)
        }
    }
}
