import Foundation

/// A field whose value may arrive after the rest of its type. It may sit at any depth, and keeps its connection open while pending.
public struct Promise<Value: Decodable & Sendable>: Decodable, Identifiable, Sendable {
    /// What a promise has come to so far.
    public enum State: Sendable {
        case pending
        case resolved(Value)
        /// With what `value` throws.
        case failed(any Error)
    }

    /// Equal only for copies of one promise. Give it to SwiftUI's `task(id:)`, to wait again when a reload brings a new promise.
    public struct ID: Hashable, Sendable {
        fileprivate let cell: Cell

        public static func == (first: ID, second: ID) -> Bool { first.cell === second.cell }

        public func hash(into hasher: inout Hasher) { hasher.combine(ObjectIdentifier(cell)) }
    }

    fileprivate struct Origin {
        let stream: OpenStream
        let slot: Slot
        /// Counted from its route's data, through the promises that it is in.
        let depth: Int
        let maxDepth: Int

        /// Nil while the promise is pending.
        func decodeValue() throws -> Value? {
            let ref = slot.kind == .resolvedPromise ? slot.end : try stream.handle.call(.promiseState(slot: slot.start)).read(Int32?.self)
            return try ref.map { try stream.decode(Value.self, at: $0, outerDepth: depth) }
        }
    }

    fileprivate final class Cell: Sendable {
        let state: Locked<State>
        /// Nil for a promise that is from no stream.
        let origin: Origin?

        init(_ state: State, origin: Origin? = nil) {
            self.state = Locked(state)
            self.origin = origin
        }
    }

    private let cell: Cell

    /// A promise that has its value, as for a test or a preview.
    public init(_ value: Value) { cell = Cell(.resolved(value)) }

    /// A promise that has failed, as for a test or a preview.
    public init(throwing error: RouterError) { cell = Cell(.failed(error)) }

    private init(cell: Cell) { self.cell = cell }

    /// A promise that never settles, as for a test or a preview.
    public static var pending: Promise { Promise(cell: Cell(.pending)) }

    /// A value that is no promise, as in plain JSON, gives one that is settled.
    public init(from decoder: any Decoder) throws {
        if let decoder = decoder as? SlotDecoder, let slot = [decoder.source, decoder.slot].first(where: \.isPromise) {
            let run = decoder.run
            let origin = Origin(
                stream: run.stream, slot: slot, depth: run.outerDepth + decoder.depth + 1,
                maxDepth: min(run.limits.maxDepth, LargeStack.greatestDepth))
            cell = Cell(.pending, origin: origin)
            return
        }
        do {
            cell = Cell(.resolved(try decoder.singleValueContainer().decode(Value.self)))
        } catch let error as DecodingError {
            cell = Cell(.failed(RouterError(error)))
        }
    }

    public var id: ID { ID(cell: cell) }

    /// What the promise has come to, without waiting. The first call after its value has arrived decodes that.
    public var state: State {
        cell.state.use { kept in
            guard case .pending = kept, let origin = cell.origin else { return kept }
            let state: State
            do { state = try origin.decodeValue().map(State.resolved) ?? .pending } catch { state = .failed(error) }
            // Swift releases a chain of values recursively, so one that a server can make endless is not kept whole.
            if origin.depth <= origin.maxDepth { kept = state }
            return state
        }
    }

    /// Waits for the value. Cancelling the task ends the wait, and leaves the stream running.
    ///
    /// - Throws: `RouterError` if the server rejected the promise, its value does not fit, or the response broke off.
    public var value: Value {
        get async throws {
            while true {
                switch state {
                case .resolved(let value): return value
                case .failed(let error): throw error
                case .pending: try await waitForEnd()
                }
            }
        }
    }

    /// Like `value`, but returns what that would throw.
    public var result: Result<Value, any Error> {
        get async {
            do { return .success(try await value) } catch { return .failure(error) }
        }
    }

    private func waitForEnd() async throws {
        let hour: UInt64 = 3_600_000_000_000
        guard let origin = cell.origin else { return try await Task.sleep(nanoseconds: hour) }
        try await BridgeHandle(owner: origin.stream.handle).wait(.promise(stream: origin.stream.handle.id, slot: origin.slot.start))
    }
}

extension Promise: Encodable where Value: Encodable {
    /// Writes the value, and fails for a promise that has none yet.
    public func encode(to encoder: any Encoder) throws {
        // Promises can form a ring, which decoding does not follow.
        if let origin = cell.origin, origin.depth > origin.maxDepth {
            throw RouterError(limit: "maxDepth", origin.maxDepth, "Promises are nested too deeply")
        }
        var container = encoder.singleValueContainer()
        switch state {
        case .resolved(let value): try container.encode(value)
        case .failed(let error): throw error
        case .pending: throw RouterError(.wrongCall, "The promise is pending. Await its value first.")
        }
    }
}
