import Foundation

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

/// The default `Transport`. Its session ends when it is released.
///
/// Loads share their connections. An action gets a new one, because a session sends a request again when an old one drops.
public final class URLSessionTransport: Transport {
    /// Answers a challenge to a connection, such as that of a server's TLS certificate.
    public typealias ChallengeHandler = @Sendable (URLAuthenticationChallenge) -> (URLSession.AuthChallengeDisposition, URLCredential?)

    private let loads: Session
    private let onChallenge: ChallengeHandler

    /// The session's own cookies are not used, as the client keeps them. Without a `configuration`, nothing is cached.
    public convenience init(configuration: URLSessionConfiguration? = nil) {
        self.init(configuration: configuration) { _ in (.performDefaultHandling, nil) }
    }

    /// With `onChallenge`, an app can pin its server's certificate, or give one of its own.
    public init(configuration: URLSessionConfiguration? = nil, onChallenge: @escaping ChallengeHandler) {
        self.onChallenge = onChallenge
        let uncached = URLSessionConfiguration.ephemeral
        uncached.urlCache = nil
        uncached.httpShouldSetCookies = false
        uncached.httpCookieStorage = nil
        // Each load with a pending promise holds a connection.
        uncached.httpMaximumConnectionsPerHost = 64
        loads = Session(configuration: configuration ?? uncached, onChallenge: onChallenge)
    }

    public func send(_ request: TransportRequest) async throws -> TransportResponse {
        let session = request.method == "GET" ? loads : Session(configuration: loads.configuration, onChallenge: onChallenge)
        return try await session.send(request)
    }
}

/// A `URLSession` that ends once it is released and its requests have ended.
private final class Session: Sendable {
    private let session: URLSession
    private let delegate: SessionDelegate

    init(configuration: URLSessionConfiguration, onChallenge: @escaping URLSessionTransport.ChallengeHandler) {
        delegate = SessionDelegate(onChallenge: onChallenge)
        session = URLSession(configuration: configuration, delegate: delegate, delegateQueue: nil)
    }

    deinit { session.finishTasksAndInvalidate() }

    var configuration: URLSessionConfiguration { session.configuration }

    func send(_ request: TransportRequest) async throws -> TransportResponse {
        let task = session.dataTask(with: Self.urlRequest(for: request))
        let (heads, headWriter) = AsyncThrowingStream.makeStream(of: HTTPURLResponse.self)
        let (chunks, chunkWriter) = AsyncThrowingStream.makeStream(of: Data.self)
        chunkWriter.onTermination = { if case .cancelled = $0 { task.cancel() } }
        delegate.listeners.use {
            $0[task.taskIdentifier] = .init(head: headWriter, chunks: chunkWriter, request: request)
        }
        task.resume()

        for try await head in heads {
            let headers = head.allHeaderFields.map { ("\($0.key)", "\($0.value)") }
            return TransportResponse(status: head.statusCode, headers: Dictionary(headers) { "\($0), \($1)" }, body: chunks)
        }
        // A stream ends without a value or a failure only when its task is cancelled.
        task.cancel()
        throw CancellationError()
    }

    private static func urlRequest(for request: TransportRequest) -> URLRequest {
        let day = 24.0 * 60 * 60
        var result = URLRequest(url: request.url, timeoutInterval: min(request.idleTimeout + 1, day))
        result.httpMethod = request.method
        result.httpShouldHandleCookies = false
        result.allHTTPHeaderFields = request.headers
        if let body = request.preparedBody {
            // A session sends bytes again when a connection drops, and cannot do that with a stream.
            result.httpBodyStream = body.newStream()
            // Linux sends a stream in chunks whatever is set, and a server refuses a request that has both.
            #if !canImport(FoundationNetworking)
                result.setValue(String(body.data.count), forHTTPHeaderField: "Content-Length")
            #endif
        }
        return result
    }
}
