// The only Swift that differs between Apple's systems and Linux.

#if canImport(TurboStreamKit)
    import TurboStreamKit

    enum Kotlin {
        static func open() -> Int64 { SwiftBridge.shared.open() }

        static func close(_ handle: Int64) { SwiftBridge.shared.close(handle: handle) }

        static func call(_ handle: Int64, _ request: String, _ bytes: UnsafeRawBufferPointer) -> String {
            SwiftBridge.shared.call(handle: handle, request: request, bytes: .init(mutating: bytes.baseAddress), size: Int32(bytes.count))
        }

        static func start(_ handle: Int64, _ request: String, _ bytes: UnsafeRawBufferPointer, reply: @escaping @Sendable (String) -> Void)
        {
            let start = UnsafeMutableRawPointer(mutating: bytes.baseAddress)
            SwiftBridge.shared.start(handle: handle, request: request, bytes: start, size: Int32(bytes.count), reply: reply)
        }
    }
#else
    internal import CTurboStream
    import Foundation

    enum Kotlin {
        private final class Listener {
            let reply: (String) -> Void

            init(_ reply: @escaping (String) -> Void) { self.reply = reply }
        }

        static func open() -> Int64 { turbostream_open() }

        static func close(_ handle: Int64) { turbostream_close(handle) }

        static func call(_ handle: Int64, _ request: String, _ bytes: UnsafeRawBufferPointer) -> String {
            take(turbostream_call(handle, request, .init(mutating: bytes.baseAddress), Int32(bytes.count)))
        }

        static func start(_ handle: Int64, _ request: String, _ bytes: UnsafeRawBufferPointer, reply: @escaping @Sendable (String) -> Void)
        {
            let context = Unmanaged.passRetained(Listener(reply)).toOpaque()
            turbostream_start(handle, request, bytes.baseAddress, Int32(bytes.count), context) { context, text in
                Unmanaged<Listener>.fromOpaque(context).takeRetainedValue().reply(Kotlin.take(text))
            }
        }

        private static func take(_ text: UnsafeMutablePointer<CChar>) -> String {
            defer { free(text) }
            return String(cString: text)
        }
    }
#endif
