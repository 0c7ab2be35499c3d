using AngleSharp.Html.Parser;
using AngleSharp.Html.Parser.Tokens;
using AngleSharp.Text;

namespace Floorwalker.Analysis.Releases;

/// <summary>The HTML form of a project's page. Only its tokens are read, so no tree of any depth is built.</summary>
internal static class HtmlListing
{
    public static Listing Parse(Stream body)
    {
        using var reader = new StreamReader(body);
        using var source = new TextSource(reader.ReadToEnd());
        var links = new List<ListedLink>();
        string? version = null;
        string? root = null;
        var asksToLogIn = false;
        foreach (var token in source.Tokenize(new HtmlTokenizerOptions()))
        {
            if (token is not HtmlTagToken { Type: HtmlTokenType.StartTag } tag)
            {
                continue;
            }

            switch (tag.Name, Attribute(tag, "href"))
            {
                case ("a", { } address):
                    links.Add(LinkOf(tag, address.Trim()));
                    break;
                case ("base", var address):
                    root ??= address;
                    break;
                case ("meta", _) when Attribute(tag, "name") == "pypi:repository-version":
                    version = Attribute(tag, "content");
                    break;
                case ("input" or "form", _):
                    asksToLogIn |= IsPartOfLogin(tag);
                    break;
            }
        }

        return new(links, version, root) { AsksToLogIn = asksToLogIn };
    }

    /// <summary>A field for a password, or a form that posts; a site's search form does neither.</summary>
    private static bool IsPartOfLogin(HtmlTagToken tag) =>
        string.Equals(Attribute(tag, "type"), "password", StringComparison.OrdinalIgnoreCase)
        || string.Equals(Attribute(tag, "method"), "post", StringComparison.OrdinalIgnoreCase);

    /// <summary>The name is taken from the address, as pip does: folder listings shorten an anchor's text.</summary>
    private static ListedLink LinkOf(HtmlTagToken anchor, string address)
    {
        var parts = address.Split('#', 2);
        var path = parts[0].Split('?')[0];
        var metadata = Attribute(anchor, "data-core-metadata") ?? Attribute(anchor, "data-dist-info-metadata");
        return new(Uri.UnescapeDataString(path[(path.LastIndexOf('/') + 1)..]), parts[0])
        {
            Hash = FileHash.Best(parts.Skip(1).SelectMany(fragment => fragment.Split('&'))),
            IsYanked = Attribute(anchor, "data-yanked") is not null,
            RequiresPython = Attribute(anchor, "data-requires-python"),
            Uploaded = ListedLink.ParseTime(Attribute(anchor, "data-upload-time")),
            MetadataHash = metadata is null or "false" ? null : FileHash.Best([metadata]),
        };
    }

    private static string? Attribute(HtmlTagToken tag, string name) =>
        tag.Attributes.Where(attribute => attribute.Name == name).Select(attribute => attribute.Value).FirstOrDefault();
}
