import Foundation

/// The limits of Kotlin's format that apply to decoding.
struct DecodingLimits: Decodable, Sendable {
    let maxDepth: Int
    let maxExpandedValues: Int
    let maxExpansionFactor: Int
}

/// One call of `decode`. It bounds the growth of a graph that is being turned into a tree, as Expansion.kt does.
///
/// A shared slot is normally decoded afresh at each use. Once the tree is far larger than the stream, results are reused and only
/// counted, so that the limit is reached in little time and memory.
final class DecodingRun {
    private struct Use: Hashable {
        let slot: Slot
        let type: ObjectIdentifier
    }

    private struct Reusable {
        let value: Any
        let cost: Int
        let depth: Int
    }

    private static let freshValues = 200_000
    private static let freshTextBytes = 1_000_000
    private static let bytesPerValue = 256

    let table: SlotTable
    let limits: DecodingLimits
    let stream: OpenStream
    /// `maxDepth`, or less while the run is on its caller's stack.
    let depthLimit: Int
    let outerDepth: Int
    var hasReachedDepthLimit = false

    private let maxValues: Int
    private let mostFreshValues: Int
    private let mostFreshTextBytes: Int
    private var spent = 0
    private var textBytes = 0
    private var reusables: [Use: Reusable] = [:]
    private var readers: [ObjectIdentifier: Reader] = [:]

    init(table: SlotTable, limits: DecodingLimits, stream: OpenStream, depthLimit: Int, outerDepth: Int) {
        self.table = table
        self.limits = limits
        self.stream = stream
        self.depthLimit = depthLimit
        self.outerDepth = outerDepth
        maxValues = max(limits.maxExpandedValues, limits.maxExpansionFactor * table.slotCount)
        mostFreshValues = Self.freshValues + 2 * table.refCount
        mostFreshTextBytes = Self.freshTextBytes + 4 * table.textSize
    }

    var isReusingContainers: Bool { spent > mostFreshValues }
    var isReusingText: Bool { textBytes > mostFreshTextBytes }

    func spend(on container: Slot) { spent += container.length }

    func checkExpansion() throws {
        guard spent > maxValues else { return }
        throw RouterError(
            limit: "maxExpandedValues", limits.maxExpandedValues, "Shared references expand into more than \(maxValues) values")
    }

    /// What `slot` stands for. On a ring or a very long chain, it stops at one of the links.
    func resolve(_ slot: Slot) -> Slot {
        var target = slot
        var steps = 0
        while target.kind == .alias || (target.kind == .resolvedPromise && stream.isWhole), steps < limits.maxDepth {
            let isAlias = target.kind == .alias
            target = table[isAlias ? target.start : target.end]
            if isAlias, target.kind == .object { target.kind = .instance }
            steps += 1
        }
        return target
    }

    /// Only for a slot that has text.
    func text(of slot: Slot) -> String {
        textBytes += slot.length
        if slot.length >= Self.bytesPerValue { spent += slot.length / Self.bytesPerValue }
        return table.text(of: slot)
    }

    /// The text of a string, a number, a boolean or a Date, as for the key of a Map.
    func primitiveText(of slot: Slot) -> String? {
        switch slot.kind {
        case .true: "true"
        case .false: "false"
        case .integer: String(slot.start)
        case .date: Date.isoText(milliseconds: slot.milliseconds)
        default: slot.hasText ? text(of: slot) : nil
        }
    }

    /// Runs `read`, or reuses what it made of `slot` at this depth or a greater one.
    func reusing<T>(_ slot: Slot, depth: Int, read: () throws -> T) throws -> T {
        let use = Use(slot: slot, type: ObjectIdentifier(T.self))
        if let known = reusables[use], known.depth >= depth, let value = known.value as? T {
            spent += known.cost
            try checkExpansion()
            return value
        }
        let spentBefore = spent
        let value = try read()
        reusables[use] = Reusable(value: value, cost: spent - spentBefore, depth: depth)
        return value
    }

    /// Remembered, as it takes Swift long to find out whether a type has a conformance.
    func reader(for type: any Decodable.Type) -> Reader {
        if let known = readers[ObjectIdentifier(type)] { return known }
        let reader = Reader(type)
        readers[ObjectIdentifier(type)] = reader
        return reader
    }
}
