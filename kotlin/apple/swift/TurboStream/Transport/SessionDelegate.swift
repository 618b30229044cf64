import Foundation

#if canImport(FoundationNetworking)
    import FoundationNetworking
#endif

/// Passes what a session reports to the request that it belongs to.
final class SessionDelegate: NSObject, URLSessionDataDelegate, Sendable {
    struct Listener {
        let head: AsyncThrowingStream<HTTPURLResponse, any Error>.Continuation
        let chunks: AsyncThrowingStream<Data, any Error>.Continuation
        /// It keeps the file of an upload until the task has ended.
        let request: TransportRequest
    }

    let listeners = Locked([Int: Listener]())
    private let onChallenge: URLSessionTransport.ChallengeHandler

    init(onChallenge: @escaping URLSessionTransport.ChallengeHandler) { self.onChallenge = onChallenge }

    func urlSession(
        _ session: URLSession, didReceive challenge: URLAuthenticationChallenge,
        completionHandler: @escaping @Sendable (URLSession.AuthChallengeDisposition, URLCredential?) -> Void
    ) {
        let (disposition, credential) = onChallenge(challenge)
        completionHandler(disposition, credential)
    }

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
        listener(of: task)?.request.reportProgress()
    }

    func urlSession(_ session: URLSession, task: URLSessionTask, didCompleteWithError error: (any Error)?) {
        let listener = listeners.use { $0.removeValue(forKey: task.taskIdentifier) }
        listener?.head.finish(throwing: error ?? URLError(.badServerResponse))
        listener?.chunks.finish(throwing: error)
    }

    private func listener(of task: URLSessionTask) -> Listener? { listeners.use { $0[task.taskIdentifier] } }
}
