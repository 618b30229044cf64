export const KEYWORDS: ReadonlySet<string> = new Set(
  `as break class continue do else false for fun if in interface is null object package return super this throw true try typealias
  typeof val var when while`.split(/\s+/),
);

/** The names that generated code refers to, with their packages. */
export const PACKAGE_OF: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    kotlin: "Any Boolean ByteArray Double Int Long OptIn String Suppress Unit",
    "kotlin.collections": "List Map Set",
    "kotlin.time": "Instant",
    "kotlinx.serialization": "ExperimentalSerializationApi KSerializer SerialName Serializable serializer",
    "kotlinx.serialization.json": "JsonElement JsonIgnoreUnknownKeys",
    "dev.turbostream": "JsBigInt JsPromise JsRegExp JsSymbol JsTagged JsUrl TurboStreamJsError",
    "dev.turbostream.generated": "OpenEnumSerializer OpenSealedSerializer PartsSerializer Unread Variant",
    "dev.turbostream.reactrouter": "PageBuilder Route RoutePage",
  }).flatMap(([name, members]) => members.split(" ").map((member) => [member, name])),
);

/** A class with one of these names would hide one that the generated code, or the app's code beside it, needs. */
export const TAKEN_CLASS_NAMES: readonly string[] = [
  ...Object.keys(PACKAGE_OF),
  ..."Array Char Class Companion Enum Error Exception Float Nothing Number Object Page Pair Result Serializer Unknown".split(" "),
];

/** What only the code for a contract refers to. It is apart, so that the names given without a contract stay as they are. */
export const CONTRACT_PACKAGE_OF: Readonly<Record<string, string>> = {
  FalseAsNullSerializer: "dev.turbostream.generated",
  OpenNumberEnumSerializer: "dev.turbostream.generated",
  TupleSerializer: "dev.turbostream.generated",
};

/** These came after contracts had given names, so a type may have one of them. The code then writes the library's in full. */
export const LATER_PACKAGE_OF: Readonly<Record<string, string>> = {
  Deprecated: "kotlin",
  JsonNull: "kotlinx.serialization.json",
  ...Object.fromEntries(
    "FormFields FormFile FormWriter PageSubmission DataUrlStyle RouterClient RouterClientBuilder PageMatch PagePattern PageTable"
      .split(" ")
      .map((name) => [name, "dev.turbostream.reactrouter"]),
  ),
};

/** A contract's names serve both languages. These are Swift's own, and those of Foundation and the package that the code needs. */
export const TAKEN_CONTRACT_NAMES: readonly string[] = [
  ...TAKEN_CLASS_NAMES,
  ...Object.keys(CONTRACT_PACKAGE_OF),
  ...`AnyObject Bool Date Decodable Decoder Dictionary Fields FormFields FormValue Foundation Hashable Int64 JSBigInt JSONValue NoData
  OpenEnum Optional PageAddress Promise Protocol RawValue Self Sendable Swift TurboStream Type TypedRoute URL`.split(/\s+/),
];

/**
 * What an iOS app uses of Swift, Foundation, SwiftUI and the package, and what a web app's type may well be called too. At the top
 * level, a generated type would hide it from the whole app. No new type gets one of these names, but an older contract may have.
 */
export const IOS_APP_NAMES: readonly string[] = `ActionBody Actor Alert Alignment Anchor Angle Animation Answer App Axis Binding Bundle
  Button Calendar Canvas Character Chart Clock Codable Collection Color Context Divider Duration Edge Encodable Encoder
  Environment Equatable Font Form FormFile Gauge Gradient Grid Group Handle Identifiable Image Label Layout Link Locale Material
  Measurement Menu Mirror Namespace Never Notification Observable Operation PageModel PageState Path Pending Picker Predicate
  Progress Range RouteDecodable RouterClient RouterError RouterResponse RouterStore Scene Section Sequence Settings Site
  SiteSettings Slider Spacer State Stream Substring Tab Table Task Text TextField Thread TimeZone Timer Toggle Transaction
  Transport UUID Value View Void Widget Window`.split(/\s+/);
