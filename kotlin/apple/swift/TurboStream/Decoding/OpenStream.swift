import Foundation

/// A stream that Kotlin reads, with Swift's copy of its slots. The copy grows when a value from a later frame is decoded.
final class OpenStream: Sendable {
    private struct Copy {
        var arrays = SlotArrays()
        var limits: DecodingLimits?
    }

    let handle: BridgeHandle
    let format: StreamFormat
    /// Whether the stream had ended when it was handed over, so that a resolved promise can stand for its value.
    let isWhole: Bool

    private let copy = Locked(Copy())

    init(_ handle: BridgeHandle, format: StreamFormat, isWhole: Bool) {
        self.handle = handle
        self.format = format
        self.isWhole = isWhole
    }

    /// For the value of a promise, `outerDepth` is how deep that promise is in its route's data.
    func decode<T: Decodable>(_ type: T.Type, at ref: Int32, outerDepth: Int = 0) throws -> T {
        try attempt(type, at: ref, outerDepth: outerDepth).value.get()
    }

    func attempt<T: Decodable>(_ type: T.Type, at ref: Int32, outerDepth: Int = 0) throws -> Attempt<T> {
        let (table, limits) = try slots(covering: ref)
        func newRun(depthLimit: Int) -> DecodingRun {
            DecodingRun(table: table, limits: limits, stream: self, depthLimit: depthLimit, outerDepth: outerDepth)
        }
        let run = newRun(depthLimit: min(limits.maxDepth, LargeStack.depthWithout))
        let first = Attempt<T>(at: ref, in: run)
        guard run.hasReachedDepthLimit, run.depthLimit < limits.maxDepth else { return first }
        let deepRun = newRun(depthLimit: min(limits.maxDepth, LargeStack.greatestDepth))
        return LargeStack.run(depth: deepRun.depthLimit) { Attempt(at: ref, in: deepRun) } ?? first
    }

    private func slots(covering ref: Int32) throws -> (SlotTable, DecodingLimits) {
        try copy.use { copy in
            if !copy.arrays.contains(ref), let batch = try handle.call(.newSlots).read(SlotArrays.Batch?.self) {
                try withUnsafeTemporaryAllocation(byteCount: batch.size, alignment: MemoryLayout<Int32>.alignment) { buffer in
                    try handle.call(.copySlots, bytes: UnsafeRawBufferPointer(buffer))
                    copy.arrays.append(batch, from: UnsafeRawBufferPointer(buffer))
                }
                copy.limits = batch.limits
            }
            guard let limits = copy.limits, copy.arrays.contains(ref) else { throw RouterError(.other, "The stream's slots are lost.") }
            return (SlotTable(copy.arrays), limits)
        }
    }
}

/// What came of decoding a value as `T`.
struct Attempt<T: Decodable> {
    let value: Result<T, any Error>
    /// How well the type fits: the number of its fields that the data has, or -1 if one that it requires is missing.
    let score: Int

    fileprivate init(at ref: Int32, in run: DecodingRun) {
        let root = SlotDecoder(run.table[ref], in: run)
        do {
            (value, score) = (.success(try root.decode(T.self)), root.knownKeyCount ?? 1)
        } catch DecodingError.keyNotFound(let key, let context) where context.codingPath.isEmpty {
            (value, score) = (.failure(RouterError(.keyNotFound(key, context))), -1)
        } catch {
            (value, score) = (.failure((error as? DecodingError).map(RouterError.init) ?? error), root.knownKeyCount ?? -1)
        }
    }
}
