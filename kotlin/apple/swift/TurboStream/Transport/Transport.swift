import Foundation

/// Sends single HTTP requests for a `RouterClient`, which does all else: URLs, redirects, cookies, timeouts and errors.
public protocol Transport: Sendable {
    /// Sends `request`, and returns as soon as the status and headers have arrived.
    ///
    /// It must follow no redirect, and must not repeat a request that has a body. When the task is cancelled, or the response's
    /// body is no longer read, it closes the connection. Whatever it throws becomes a `RouterError` of the kind `network`,
    /// or `timeout` for `URLError.timedOut`.
    func send(_ request: TransportRequest) async throws -> TransportResponse
}

/// One request to send.
public struct TransportRequest: Sendable {
    /// In upper case. Anything but `GET` calls an action.
    public let method: String
    /// Absolute and already escaped.
    public let url: URL
    /// With the cookies, and with the content type if there is a body.
    public var headers: [String: String]
    let preparedBody: PreparedBody?
    /// How many seconds the server may be silent. The client sees to it, so a transport only must not end the request sooner.
    public let idleTimeout: Double
    /// Says that more of the body was sent, so that a long upload is not taken for a silent server.
    public let reportProgress: @Sendable () -> Void

    /// Nil for `GET`. A body that holds files is mapped from disk.
    public var body: Data? { preparedBody?.data }
}

/// A response whose body may still be arriving.
public struct TransportResponse: Sendable {
    /// The HTTP status.
    public let status: Int
    /// A header that came several times, such as `Set-Cookie`, has its values joined by commas.
    public let headers: [String: String]
    /// Decompressed, in chunks of any size.
    public let body: AsyncThrowingStream<Data, any Error>

    public init(status: Int, headers: [String: String] = [:], body: AsyncThrowingStream<Data, any Error>) {
        self.status = status
        self.headers = headers
        self.body = body
    }

    /// A response whose body has arrived.
    public init(status: Int, headers: [String: String] = [:], body: Data) {
        let (chunks, writer) = AsyncThrowingStream.makeStream(of: Data.self)
        writer.yield(body)
        writer.finish()
        self.init(status: status, headers: headers, body: chunks)
    }
}
