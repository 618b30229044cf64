import Foundation

/// A field whose value may arrive after the rest of its type. It may sit at any depth, and keeps its connection open while pending.
public struct Promise<Value: Decodable & Sendable>: Decodable, Sendable {
    private enum State {
        case settled(Result<Value, RouterError>)
        case held(index: Int, by: AnswerDecoder)
    }

    private let state: State

    /// A promise that has its value, as for a test or a preview.
    public init(_ value: Value) { state = .settled(.success(value)) }

    /// A promise that has failed, as for a test or a preview.
    public init(throwing error: RouterError) { state = .settled(.failure(error)) }

    /// A value that is no promise, as in plain JSON, gives one that is settled.
    public init(from decoder: any Decoder) throws {
        if let decoder = decoder as? ValueDecoder, let index = decoder.value.promiseIndex {
            state = .held(index: index, by: decoder.answer)
            return
        }
        do {
            state = .settled(.success(try decoder.singleValueContainer().decode(Value.self)))
        } catch let error as DecodingError {
            state = .settled(.failure(RouterError(error)))
        }
    }

    /// Waits for the value. Cancelling the task ends the wait, and leaves the stream running.
    ///
    /// - Throws: `RouterError` if the server rejected the promise, its value does not fit, or the response broke off.
    public var value: Value {
        get async throws {
            switch state {
            case .settled(let result):
                return try result.get()
            case .held(let index, let decoder):
                let request = BridgeRequest(type: .promise, answer: decoder.answer.id, index: index)
                return try decoder.decode(Value.self, from: await BridgeHandle(owner: decoder.answer).start(request))
            }
        }
    }

    /// Like `value`, but returns what that would throw.
    public var result: Result<Value, any Error> {
        get async {
            do { return .success(try await value) } catch { return .failure(error) }
        }
    }
}

extension Promise: Encodable where Value: Encodable {
    /// Writes the value, and fails for a promise that has none yet.
    public func encode(to encoder: any Encoder) throws {
        var container = encoder.singleValueContainer()
        switch state {
        case .settled(let result):
            try container.encode(result.get())
        case .held(let index, let decoder):
            let json = try decoder.answer.call(BridgeRequest(type: .promise, answer: decoder.answer.id, index: index))
            try container.encode(decoder.decode(Value.self, from: json))
        }
    }
}
