import Foundation

/// Decoding recurses, and Swift's tasks have a stack of 512 KiB. In a debug build, that is too small for the default `maxDepth`.
enum LargeStack {
    /// How many levels fit on the stack of any caller.
    static let depthWithout = 48

    /// How many fit on the largest that is asked for, whatever `maxDepth` says.
    static let greatestDepth = 1024

    private static let bytesPerLevel = 16 * 1024

    /// The caller waits while the thread has it, so the two never use it at once.
    private final class Work<Outcome>: @unchecked Sendable {
        let action: () -> Outcome
        var outcome: Outcome?

        init(_ action: @escaping () -> Outcome) { self.action = action }
    }

    /// Runs `action` on a new thread whose stack holds `depth` levels, and waits for it.
    static func run<Outcome>(depth: Int, _ action: @escaping () -> Outcome) -> Outcome? {
        let work = Work(action)
        let done = DispatchSemaphore(value: 0)
        let thread = Thread {
            work.outcome = work.action()
            done.signal()
        }
        thread.stackSize = depth * bytesPerLevel
        thread.start()
        done.wait()
        return work.outcome
    }
}
