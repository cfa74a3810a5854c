using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Ogc.Reports;

/// <summary>A form in which a snapshot is given out. The first of its names and of its media types is its own.</summary>
internal sealed record ReportFormat(string[] Names, string[] MediaTypes, string Extension)
{
    public static ReportFormat Json { get; } = new(["json"], ["application/vnd.api+json", "application/json"], "json");

    public static ReportFormat Html { get; } = new(["html", "htm"], ["text/html"], "html");

    public static ReportFormat Pdf { get; } = new(["pdf"], ["application/pdf"], "pdf");

    public static ReportFormat Edxl { get; } = new(["edxl", "sitrep", "xml"], ["application/vnd.api+xml", "application/emergency+xml", "application/xml", "text/xml"], "xml");

    public static ReportFormat Cap { get; } = new(["cap"], ["application/cap+xml"], "cap");

    /// <summary>Those that are reports. JSON:API is the snapshot itself.</summary>
    public static IReadOnlyList<ReportFormat> Reports { get; } = [Pdf, Html, Edxl, Cap];

    /// <summary>Of those that a client likes equally, it gets the first.</summary>
    public static IReadOnlyList<ReportFormat> All { get; } = [Json, Html, Pdf, Edxl, Cap];

    public string MediaType => MediaTypes[0];

    public static string Choices(IEnumerable<ReportFormat> offered) => string.Join(", ", offered.Select(format => $"{format.Names[0]} ({format.MediaType})"));

    /// <summary>By a name or a media type, in which a query string may have turned + into a space.</summary>
    public static ReportFormat? Find(string name, IEnumerable<ReportFormat> offered) =>
        offered.FirstOrDefault(format => format.Names.Concat(format.MediaTypes).Contains(name.Split(';')[0].Trim().Replace(' ', '+'), StringComparer.OrdinalIgnoreCase));

    public static ReportFormat Get(string name, IReadOnlyList<ReportFormat> offered) =>
        Find(name, offered) ?? throw new InputException($"There is no format {Excerpt.Of(name)}. The formats are: {Choices(offered)}.") { Locator = "format" };

    /// <summary>Each format has the quality of the most specific range that covers it.</summary>
    public static ReportFormat Accepted(StringValues accept)
    {
        var ranges = accept.ToString().Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(range => MediaTypeHeaderValue.TryParse(range.TrimEnd(';', ' '), out var parsed) ? parsed : null).OfType<MediaTypeHeaderValue>().ToList();
        (double Quality, int Specificity) Liking(ReportFormat format) => ranges
            .Select(range => (Quality: range.Quality ?? 1, Specificity: format.MediaTypes.Contains(range.MediaType.Value, StringComparer.OrdinalIgnoreCase) ? 3
                : range.MatchesAllTypes ? 1
                : range.MatchesAllSubTypes && format.MediaType.StartsWith($"{range.Type}/", StringComparison.OrdinalIgnoreCase) ? 2 : 0))
            .Where(range => range.Specificity > 0).DefaultIfEmpty().MaxBy(range => (range.Specificity, range.Quality));
        return ranges.Count == 0 ? Json : All.Where(format => Liking(format).Quality > 0).OrderByDescending(Liking).FirstOrDefault()
            ?? throw new OwsException("NotAcceptable", $"The Accept header allows none of the formats, which are: {Choices(All)}.", status: StatusCodes.Status406NotAcceptable);
    }
}
