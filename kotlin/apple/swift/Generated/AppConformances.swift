// `npm run swift` writes the other files of this target. An app may have declared these itself before the generator did.
// Its code was then not isolated to the main actor, which from Swift 6.2 on this target's is.

#if compiler(<6.2)
    extension User: Equatable {
        public static func == (first: User, second: User) -> Bool { first.name == second.name }
    }

    extension Shape.Circle: Identifiable {}

    extension Colour: CaseIterable {
        public static var allCases: [Colour] { [.red] }
    }
#endif
