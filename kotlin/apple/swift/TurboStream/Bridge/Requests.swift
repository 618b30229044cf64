// What Kotlin is asked. Requests.kt says what each case does.

/// A request that is answered at once.
enum BridgeCall: Encodable, Sendable {
    struct Format: Encodable {
        let limits: StreamFormat.Limits
        let allowsPartialInput: Bool

        init(_ format: StreamFormat) {
            limits = format.limits
            allowsPartialInput = format.allowsPartialInput
        }
    }

    struct StoreSettings: Encodable {
        let folder: String?
        let maxDiskBytes: Int64?
        let maxMemoryBytes: Int64?
        let freshSeconds: Double
        let retry: Bool
        let signInPage: PageRequest?
    }

    case connect(baseUrl: String, cookies: String, idleSeconds: Double, format: Format, settings: SiteSettings)
    case cookies
    case clearCookies
    case parse(format: Format)
    case scan
    case data(route: String?)
    case returnedError(route: String?)
    case choose(typeName: String, scores: [String: Int])
    case newSlots
    case copySlots
    case promiseState(slot: Int32)
    case progress
    case head(status: Int, headers: [String: String])
    case end(fault: NetworkFault?)
    case openStore(client: Int64, settings: StoreSettings)
    case watchPage(store: Int64, page: PageRequest, dataType: Int)
    case watchLayout(store: Int64, route: String)
    case watchSignIn(store: Int64)
    case watchUpgrade(store: Int64)
    case dismissSignIn
    case watchCookies(client: Int64)
    case revalidate
    case checked(failure: RouterError.Report?)
    case cancel
}

/// A request whose reply comes later.
enum BridgeWait: Encodable, Sendable {
    case send(client: Int64, page: PageRequest, waitsForEnd: Bool)
    case promise(stream: Int64, slot: Int32)
    case nextRequest(call: Int64)
    case chunk
    case released
    case next(watch: Int64)
    case nextCheck(store: Int64)
    case submit(store: Int64, page: PageRequest)
    case signOut(store: Int64, page: PageRequest)
    case clear(store: Int64)
}

/// A generated page has a `typed` address in place of a `path`. Only a submit has a `method`.
struct PageRequest: Encodable, Sendable {
    struct TypedAddress: Encodable {
        let route: String
        let isIndex: Bool
        let hasData: Bool
        let segments: [String]
        let splat: String
    }

    let path: String
    let query: [[String]]
    let headers: [String: String]
    var typed: TypedAddress?
    var routes: [String] = []
    var method: String?
}
