import Foundation

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

/// The default `Transport`. Its session ends when it is released.
///
/// Loads share their connections. An action gets a new one, because a session sends a request again when an old one drops.
public final class URLSessionTransport: Transport {
    private let loads: Session

    /// The session's own cookies are not used, as the client keeps them. Without a `configuration`, nothing is cached.
    public init(configuration: URLSessionConfiguration? = nil) {
        let uncached = URLSessionConfiguration.ephemeral
        uncached.urlCache = nil
        uncached.httpShouldSetCookies = false
        uncached.httpCookieStorage = nil
        // Each load with a pending promise holds a connection.
        uncached.httpMaximumConnectionsPerHost = 64
        loads = Session(configuration: configuration ?? uncached)
    }

    public func send(_ request: TransportRequest) async throws -> TransportResponse {
        let session = request.method == "GET" ? loads : Session(configuration: loads.configuration)
        return try await session.send(request)
    }
}

/// A `URLSession` that ends once it is released and its requests have ended.
private final class Session: Sendable {
    private let session: URLSession
    private let delegate = SessionDelegate()

    init(configuration: URLSessionConfiguration) {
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
            $0[task.taskIdentifier] = .init(head: headWriter, chunks: chunkWriter, onProgress: request.reportProgress)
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
        if let body = request.body {
            // A session sends bytes again when a connection drops, and cannot do that with a stream.
            result.httpBodyStream = InputStream(data: body)
            // Linux sends a stream in chunks whatever is set, and a server refuses a request that has both.
            #if !canImport(FoundationNetworking)
                result.setValue(String(body.count), forHTTPHeaderField: "Content-Length")
            #endif
        }
        return result
    }
}

private final class SessionDelegate: NSObject, URLSessionDataDelegate, Sendable {
    struct Listener {
        let head: AsyncThrowingStream<HTTPURLResponse, any Error>.Continuation
        let chunks: AsyncThrowingStream<Data, any Error>.Continuation
        let onProgress: @Sendable () -> Void
    }

    let listeners = Locked([Int: Listener]())

    func urlSession(
        _ session: URLSession, dataTask: URLSessionDataTask, didReceive response: URLResponse,
        completionHandler: @escaping @Sendable (URLSession.ResponseDisposition) -> Void
    ) {
        if let response = response as? HTTPURLResponse { listener(of: dataTask)?.head.yield(response) }
        completionHandler(.allow)
    }

    func urlSession(_ session: URLSession, dataTask: URLSessionDataTask, didReceive data: Data) {
        listener(of: dataTask)?.chunks.yield(data)
    }

    /// The client decides which redirects to follow.
    func urlSession(
        _ session: URLSession, task: URLSessionTask, willPerformHTTPRedirection response: HTTPURLResponse, newRequest: URLRequest,
        completionHandler: @escaping @Sendable (URLRequest?) -> Void
    ) {
        listener(of: task)?.head.yield(response)
        completionHandler(nil)
    }

    /// A body is asked for anew only to send an action again.
    func urlSession(
        _ session: URLSession, task: URLSessionTask, needNewBodyStream completionHandler: @escaping @Sendable (InputStream?) -> Void
    ) {
        completionHandler(nil)
    }

    func urlSession(
        _ session: URLSession, task: URLSessionTask, didSendBodyData bytesSent: Int64, totalBytesSent: Int64,
        totalBytesExpectedToSend: Int64
    ) {
        listener(of: task)?.onProgress()
    }

    func urlSession(_ session: URLSession, task: URLSessionTask, didCompleteWithError error: (any Error)?) {
        let listener = listeners.use { $0.removeValue(forKey: task.taskIdentifier) }
        listener?.head.finish(throwing: error ?? URLError(.badServerResponse))
        listener?.chunks.finish(throwing: error)
    }

    private func listener(of task: URLSessionTask) -> Listener? { listeners.use { $0[task.taskIdentifier] } }
}
