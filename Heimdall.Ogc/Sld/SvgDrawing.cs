using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Svg.Skia;

namespace Heimdall.Ogc.Sld;

/// <summary>
/// An SVG cut down to shapes, text, gradients and clips that refer only to each other. The renderer is given nothing
/// else, so it has no file or address to open, no script to run, and no loop of references to follow.
/// </summary>
internal sealed partial class SvgDrawing
{
    private const int MaxDepth = 40;
    private const int CharactersPerElement = 100;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly HashSet<string> Unseen = ["title", "desc", "metadata"];
    private static readonly HashSet<string> Drawn =
    [
        "svg", "g", "defs", "symbol", "use", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon", "text", "tspan",
        "linearGradient", "radialGradient", "stop", "clipPath", "style",
    ];

    private readonly Kvp parameters;
    private readonly XElement root;
    private readonly ILookup<string?, XElement> byId;

    public SvgDrawing(byte[] data, Kvp parameters)
    {
        // Drawing programs write a DOCTYPE that declares nothing. Latin-1 carries the bytes of any encoding unchanged.
        var bare = Encoding.Latin1.GetBytes(PlainDoctype().Replace(Encoding.Latin1.GetString(data), "", 1));
        var given = XmlInput.Parse(new MemoryStream(bare), "The graphic, which is not PNG, JPEG or GIF and so was read as SVG,");
        this.parameters = parameters;
        root = given.Name.LocalName == "svg" ? Kept(given, given.Name.Namespace) : throw new InputException("The graphic is not SVG, PNG, JPEG or GIF.");
        byId = root.DescendantsAndSelf().ToLookup(element => (string?)element.Attribute("id"));

        // What a style sheet applies to is not worked out here, so it may refer only to gradients, which cannot lead back.
        bool IsPaint(string css) => Targets(css).All(target => target.Name.LocalName.EndsWith("Gradient", StringComparison.Ordinal));
        foreach (var sheet in root.Descendants(Svg + "style").Where(sheet => !IsPaint(sheet.Value)).ToList())
        {
            sheet.Value = Reference().Replace(sheet.Value, match => IsPaint(match.Value) ? match.Value : "none");
            Omitted.Add("clip-path in a style sheet");
        }

        Count(root, 0);
    }

    /// <summary>How many are drawn, counting each use of one, and a long one as several.</summary>
    public int Elements { get; private set; }

    public SortedSet<string> Omitted { get; } = new(StringComparer.Ordinal);

    public Picture ToPicture()
    {
        // The picture lives as long as its owner, which the closure keeps.
        var owner = new SKSvg();
        try
        {
            var bounds = owner.FromSvg(root.ToString(SaveOptions.DisableFormatting))?.CullRect ?? throw new InputException("The SVG draws nothing.");
            return new(bounds.Size, canvas => canvas.DrawPicture(owner.Picture, -bounds.Left, -bounds.Top));
        }
        catch (Exception failure) when (failure is not InputException)
        {
            throw new InputException("The SVG cannot be read.", failure);
        }
    }

    private static bool ReachesOut(string css) => Outward().IsMatch(Reference().Replace(css, ""));

    private XElement Kept(XElement given, XNamespace space)
    {
        var kept = new XElement(Svg + given.Name.LocalName);
        foreach (var attribute in given.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration && (attribute.Name.Namespace == XNamespace.None || attribute.Name == Xmlns.Xlink + "href")))
        {
            var (name, value) = (attribute.Name.LocalName, Undashed(Parameter().Replace(attribute.Value, Filled)).Trim());
            if (name == "href" ? !LocalId().IsMatch(value) : ReachesOut(value) || value.Contains("/*", StringComparison.Ordinal))
            {
                Omitted.Add("links to other files");
            }
            else if (name == "stroke-dasharray" && value != "none")
            {
                Omitted.Add("dashes");
            }
            else if (value.Length > 0 && !name.StartsWith("on", StringComparison.Ordinal))
            {
                kept.SetAttributeValue(name == "href" ? Xmlns.Xlink + name : name, value);
            }
        }

        if (given.Name.LocalName == "style")
        {
            var css = Undashed(Comment().Replace(given.Value, " "));
            kept.Add(ReachesOut(css) ? Omit(given) : css);
            return kept;
        }

        foreach (var node in given.Nodes())
        {
            if (node is XText text)
            {
                kept.Add(text.Value);
            }
            else if (node is XElement child && child.Name.Namespace == space && !Unseen.Contains(child.Name.LocalName))
            {
                kept.Add(Drawn.Contains(child.Name.LocalName) ? Kept(child, space) : Omit(child));
            }
        }

        return kept;
    }

    /// <summary>A few characters can ask for a million dashes, and their drawing cannot be interrupted.</summary>
    private string Undashed(string css) => Dashes().Replace(css, _ =>
    {
        Omitted.Add("dashes");
        return "stroke-dasharray:none";
    });

    private XElement? Omit(XElement element)
    {
        Omitted.Add(element.Name.LocalName);
        return null;
    }

    /// <summary>QGIS's symbols say <c>param(fill) #000</c>, and its styles give the value after the file's name.</summary>
    private string Filled(Match parameter) => parameters[parameter.Groups["name"].Value] ?? parameter.Groups["fallback"].Value;

    private IEnumerable<XElement> Targets(string text) => Reference().Matches(text).SelectMany(match => byId[match.Groups["id"].Value]);

    private void Count(XElement element, int depth)
    {
        Elements += 1 + ((element.Attributes().Sum(attribute => attribute.Value.Length) + element.Nodes().OfType<XText>().Sum(text => text.Value.Length)) / CharactersPerElement);
        if (Elements > PictureReader.MaxSvgElements || depth > MaxDepth)
        {
            throw new InputException($"The SVG draws more than {PictureReader.MaxSvgElements:N0} elements, nests them more than {MaxDepth} deep, or refers to itself.");
        }

        var referred = element.Attributes().SelectMany(attribute => attribute.Name.LocalName == "href" ? byId[attribute.Value[1..]] : Targets(attribute.Value));
        foreach (var next in element.Elements().Concat(referred))
        {
            Count(next, depth + 1);
        }
    }

    [GeneratedRegex(@"<!DOCTYPE\s[^<>\[]*>")]
    private static partial Regex PlainDoctype();

    [GeneratedRegex(@"url\(\s*['""]?#(?<id>[\w.:-]+)['""]?\s*\)", RegexOptions.IgnoreCase)]
    private static partial Regex Reference();

    [GeneratedRegex(@"/\*.*?(\*/|\z)", RegexOptions.Singleline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"stroke-dasharray\s*:(?!\s*none\s*(?:[;}]|\z))[^;}]*", RegexOptions.IgnoreCase)]
    private static partial Regex Dashes();

    [GeneratedRegex(@"^#[\w.:-]+\z")]
    private static partial Regex LocalId();

    // An escape could spell either of the others.
    [GeneratedRegex(@"url\s*\(|@|\\", RegexOptions.IgnoreCase)]
    private static partial Regex Outward();

    [GeneratedRegex(@"param\((?<name>[\w-]+)\)\s*(?<fallback>[^;]*)")]
    private static partial Regex Parameter();
}
