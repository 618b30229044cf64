import Foundation

extension Double {
    /// As `String(n)` writes it, because a server's `parseInt` reads `2.5e+16` as 2.
    var javaScriptText: String {
        guard isFinite else { return isNaN ? "NaN" : self < 0 ? "-Infinity" : "Infinity" }
        guard self != 0 else { return "0" }
        // Swift prints the shortest digits that give the number back, as JavaScript does, but lays them out otherwise.
        let parts = magnitude.description.split(separator: "e")
        let fractionLength = parts[0].drop { $0 != "." }.dropFirst().count
        var digits = parts[0].filter(\.isNumber).drop { $0 == "0" }
        let point = digits.count - fractionLength + (parts.count > 1 ? Int(parts[1]) ?? 0 : 0)
        while digits.last == "0" { digits.removeLast() }

        let sign = self < 0 ? "-" : ""
        if point >= digits.count, point <= 21 { return sign + digits + String(repeating: "0", count: point - digits.count) }
        if point > 0, point <= 21 { return "\(sign)\(digits.prefix(point)).\(digits.dropFirst(point))" }
        if point > -6, point <= 0 { return sign + "0." + String(repeating: "0", count: -point) + digits }
        let fraction = digits.count > 1 ? ".\(digits.dropFirst())" : ""
        return "\(sign)\(digits.prefix(1))\(fraction)e\(point > 0 ? "+" : "")\(point - 1)"
    }
}

// Foundation's formatters cut milliseconds off rather than round them, and use the Julian calendar before 1582. The C library does neither.
extension Date {
    /// The furthest that a JavaScript Date can be from 1970, in milliseconds.
    private static let range = 8.64e15

    /// Every Date that is decoded is made here, so that one instant always gives equal Dates.
    init(milliseconds: Double) { self.init(timeIntervalSince1970: milliseconds / 1000) }

    /// As `toISOString` writes it.
    var isoText: String {
        let milliseconds = (timeIntervalSince1970 * 1000).rounded()
        return abs(milliseconds) <= Self.range ? Self.isoText(milliseconds: Int64(milliseconds)) : "Invalid Date"
    }

    static func isoText(milliseconds: Int64) -> String {
        let fraction = (milliseconds % 1000 + 1000) % 1000
        var seconds = time_t((milliseconds - fraction) / 1000)
        var time = tm()
        gmtime_r(&seconds, &time)
        let year = time.tm_year + 1900
        let rest = [time.tm_mon + 1, time.tm_mday, time.tm_hour, time.tm_min, time.tm_sec, Int32(fraction)]
        return String(format: (0...9999).contains(year) ? "%04d" : "%+07d", year)
            + String(format: "-%02d-%02dT%02d:%02d:%02d.%03dZ", arguments: rest)
    }

    /// Reads a day, or a time with its offset, in ISO 8601.
    init?(isoText: String) {
        var text = isoText[...]
        func take(_ prefix: String) -> Bool {
            guard text.hasPrefix(prefix) else { return false }
            text = text.dropFirst()
            return true
        }
        func digits() -> Substring {
            let digits = text.prefix { $0.isASCII && $0.isNumber }
            text = text.dropFirst(digits.count)
            return digits
        }
        func number(after prefix: String, in range: ClosedRange<Int32>) -> Int32? {
            take(prefix) ? Int32(digits()).flatMap { range.contains($0) ? $0 : nil } : nil
        }

        var time = tm()
        guard let year = number(after: "-", in: 0...999_999).map(-) ?? number(after: "+", in: 0...999_999) ?? Int32(digits().prefix(6)),
            let month = number(after: "-", in: 1...12), let day = number(after: "-", in: 1...31)
        else { return nil }
        // Apple's timegm fails before 1900. The calendar repeats every 400 years, so the date is moved by whole cycles.
        let cycles = ((2000 - Double(year)) / 400).rounded(.up)
        (time.tm_year, time.tm_mon, time.tm_mday) = (year + Int32(cycles) * 400 - 1900, month - 1, day)
        var milliseconds = 0.0
        if !text.isEmpty {
            guard let hour = number(after: "T", in: 0...24), let minute = number(after: ":", in: 0...59) else { return nil }
            (time.tm_hour, time.tm_min, time.tm_sec) = (hour, minute, number(after: ":", in: 0...60) ?? 0)
            if take(".") { milliseconds = Double("0.\(digits())e3") ?? 0 }
            let zone = text.dropFirst().filter { $0 != ":" }
            if text != "Z" {
                guard text.first == "+" || text.first == "-", let offset = UInt16(zone.count == 2 ? zone + "00" : zone) else { return nil }
                milliseconds += (text.first == "+" ? -60_000 : 60_000) * Double(offset / 100 * 60 + offset % 100)
            }
        }
        let secondsPerCycle = 146_097.0 * 24 * 60 * 60
        self.init(milliseconds: (Double(timegm(&time)) - cycles * secondsPerCycle) * 1000 + milliseconds)
    }
}

extension String {
    /// As a string of JSON.
    var jsonText: String {
        let escaped = unicodeScalars.map { $0 == "\"" || $0 == "\\" || $0 < " " ? String(format: "\\u%04x", $0.value) : String($0) }
        return "\"\(escaped.joined())\""
    }
}

extension URL {
    /// Reads a URL as a browser writes it, which may have `[`, `|` and the like in its path or query.
    ///
    /// Foundation would escape those, and with them each `%` of the escapes that are there already.
    init?(browserText text: String) {
        let bytes = Array(text.utf8)
        func delimiter(from start: Int) -> Int { bytes[start...].firstIndex { "/?#".utf8.contains($0) } ?? bytes.count }
        let afterScheme = delimiter(from: 0)
        let pathStart = bytes[afterScheme...].starts(with: "//".utf8) ? delimiter(from: afterScheme + 2) : 0
        let fragmentStart = bytes.firstIndex(of: UInt8(ascii: "#"))

        func isHexDigit(at index: Int) -> Bool { index < bytes.count && Character(Unicode.Scalar(bytes[index])).isHexDigit }
        func isAllowed(at index: Int) -> Bool {
            switch Unicode.Scalar(bytes[index]) {
            case "a"..."z", "A"..."Z", "0"..."9": true
            case "%": isHexDigit(at: index + 1) && isHexDigit(at: index + 2)
            case "#": index == fragmentStart
            default: "-._~!$&'()*+,;=:@/?".utf8.contains(bytes[index])
            }
        }
        var escaped = Array(bytes[..<pathStart])
        for index in pathStart..<bytes.count {
            if isAllowed(at: index) { escaped.append(bytes[index]) } else { escaped += String(format: "%%%02X", bytes[index]).utf8 }
        }
        self.init(string: String(decoding: escaped, as: UTF8.self))
    }
}
