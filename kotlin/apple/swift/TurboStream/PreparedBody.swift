import Foundation

/// An action's body, ready to be sent. One that holds files is put together in a temporary file, which goes when this is released.
final class PreparedBody: Sendable {
    let contentType: String
    /// For a temporary file this is mapped, and so takes no memory until it is read.
    let data: Data
    private let file: URL?

    init(_ body: ActionBody) throws {
        try body.checkContentType()
        contentType = body.contentType
        guard body.parts.contains(where: \.isFile) else {
            (data, file) = (try body.parts.reduce(into: Data()) { $0 += try $1.content() }, nil)
            return
        }
        let file = FileManager.default.temporaryDirectory.appendingPathComponent("turbo-stream-\(UUID().uuidString)")
        do {
            try Self.write(body.parts, to: file)
            (data, self.file) = (try Data(contentsOf: file, options: .alwaysMapped), file)
        } catch {
            try? FileManager.default.removeItem(at: file)
            throw RouterError(.wrongCall, "The upload could not be prepared, so nothing was sent: \(error.localizedDescription)")
        }
    }

    deinit {
        if let file { try? FileManager.default.removeItem(at: file) }
    }

    func newStream() -> InputStream { file.flatMap { InputStream(url: $0) } ?? InputStream(data: data) }

    private static func write(_ parts: [ActionBody.Part], to file: URL) throws {
        _ = FileManager.default.createFile(atPath: file.path, contents: nil, attributes: [.posixPermissions: 0o600])
        let writer = try FileHandle(forWritingTo: file)
        defer { try? writer.close() }
        for part in parts { try writer.write(contentsOf: part.content()) }
    }
}

extension ActionBody.Part {
    fileprivate var isFile: Bool { if case .file = self { true } else { false } }

    fileprivate func content() throws -> Data {
        switch self {
        case .data(let data): return data
        case .file(let url):
            guard url.isFileURL else { throw URLError(.unsupportedURL) }
            return try Data(contentsOf: url, options: .alwaysMapped)
        }
    }
}
