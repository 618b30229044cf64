/// What Kotlin has handed over of a stream so far.
struct SlotArrays: Sendable {
    /// How much Kotlin has to add to each array, counted in numbers or in bytes, and the limits of its format.
    struct Batch: Decodable {
        let slots: Int
        let extraSlots: Int
        let refs: Int
        let text: Int
        let limits: DecodingLimits

        var size: Int { (slots + extraSlots + refs) * MemoryLayout<Int32>.size + text }
    }

    private(set) var slots: [Slot] = []
    /// Those of the negative references, from -1 down.
    private(set) var extraSlots: [Slot] = []
    private(set) var refs: [Int32] = []
    private(set) var text: [UInt8] = []

    init() {}

    /// Arrays that hold nothing but `text`.
    init(text: String) { self.text = Array(text.utf8) }

    mutating func append(_ batch: Batch, from buffer: UnsafeRawBufferPointer) {
        let numbers = UnsafeRawBufferPointer(rebasing: buffer.dropLast(batch.text)).bindMemory(to: Int32.self)
        func slots(in range: Range<Int>) -> [Slot] {
            stride(from: range.lowerBound, to: range.upperBound, by: 3).map { index in
                Slot(kind: Slot.Kind(rawValue: UInt8(numbers[index])) ?? .undefined, start: numbers[index + 1], end: numbers[index + 2])
            }
        }
        self.slots += slots(in: 0..<batch.slots)
        extraSlots += slots(in: batch.slots..<batch.slots + batch.extraSlots)
        refs += UnsafeBufferPointer(rebasing: numbers.suffix(batch.refs))
        text += UnsafeRawBufferPointer(rebasing: buffer.suffix(batch.text))
    }

    func contains(_ ref: Int32) -> Bool { ref >= 0 ? ref < slots.count : ~ref < extraSlots.count }
}
