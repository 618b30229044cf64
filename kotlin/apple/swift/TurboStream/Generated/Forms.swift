import Foundation

/// A generated form or query.
public protocol FormFields: Sendable {
    /// Each field by the server's name for it.
    var formFields: [(String, any FormValue)] { get }
}

extension FormFields {
    var items: [URLQueryItem] { formFields.flatMap { name, value in value.formTexts.map { URLQueryItem(name: name, value: $0) } } }
}

/// A value that a form or a query can hold.
public protocol FormValue {
    /// One text for each time that its name is sent.
    var formTexts: [String] { get }
}

extension FormValue where Self: LosslessStringConvertible {
    public var formTexts: [String] { [description] }
}

extension String: FormValue {}
extension Bool: FormValue {}
extension Int: FormValue {}
extension Int64: FormValue {}

extension Double: FormValue {
    /// As in JavaScript, a whole number has no fraction.
    public var formTexts: [String] { [Int64(exactly: self).map(String.init) ?? description] }
}

extension Date: FormValue {
    public var formTexts: [String] { [formatted(ISO8601FormatStyle(includingFractionalSeconds: true))] }
}

extension Optional: FormValue where Wrapped: FormValue {
    public var formTexts: [String] { self?.formTexts ?? [] }
}

extension Array: FormValue where Element: FormValue {
    public var formTexts: [String] { flatMap(\.formTexts) }
}

extension Set: FormValue where Element: FormValue {
    public var formTexts: [String] { flatMap(\.formTexts) }
}
