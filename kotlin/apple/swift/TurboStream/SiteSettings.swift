/// What a client need not find out about its site. With both `style` and `hasDataURLs`, each call is one request, redirects aside.
public struct SiteSettings: Encodable, Sendable {
    /// Servers name the data of the home page, and of a page that ends in a slash, in different ways.
    public enum DataURLStyle: String, Encodable, Sendable {
        /// `/.data`, which every live server accepts.
        case dot
        /// `/_root.data`, and `/app.data` for a basename.
        case remix
        /// `/_root.data`, and `/app/_root.data` for a basename.
        case reactRouter7
        /// `/_.data`.
        case reactRouter8
    }

    private enum CodingKeys: String, CodingKey {
        case style, followsRedirects, basename
        case hasDataURLs = "hasDataUrls"
        case contractName = "contract"
    }

    /// How the server names those pages' data; nil to find out.
    public var style: DataURLStyle?
    /// Whether the site answers `.data` URLs, or has its data only in its HTML pages; nil to find out.
    public var hasDataURLs: Bool?
    /// Whether a load follows redirects within the site.
    public var followsRedirects: Bool
    /// The path under which the site lives, for a base URL that has none.
    public var basename: String?
    /// The name by which a site can retire the app. The generated `SiteSettings.contract` has it.
    public var contractName: String?

    public init(style: DataURLStyle? = nil, hasDataURLs: Bool? = nil, followsRedirects: Bool = true) {
        self.style = style
        self.hasDataURLs = hasDataURLs
        self.followsRedirects = followsRedirects
    }
}
