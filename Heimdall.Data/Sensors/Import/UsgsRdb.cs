using System.Text.RegularExpressions;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Tab-separated series under comments that name the sites and parameters. Each site has its own headings, and a row of column widths below them.</summary>
internal sealed partial class UsgsRdb(FileSource file) : UsgsSource("USGS RDB")
{
    private readonly Dictionary<string, string> sites = [], parameters = [];

    public static string? Comment(string line) => line.TrimStart('"', ' ', '\uFEFF') is ['#', .. var text] ? text.Trim(' ', '\t', '"', ',', ';') : null;

    /// <summary>Null unless the line is of headings. A spreadsheet may have saved them with another separator than the tab.</summary>
    public static char? SeparatorOf(string line) => !line.Contains("site_no", StringComparison.OrdinalIgnoreCase) || !line.Contains("agency_cd", StringComparison.OrdinalIgnoreCase) ? null
        : "\t;,".Cast<char?>().FirstOrDefault(separator => Cells(line, separator!.Value).Any(cell => Heading().IsMatch(cell ?? "")));

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        var (number, headings, series) = (0L, new List<string>(), new List<(int Value, int Codes, string Property, string? Unit)>());
        var separator = '\t';
        foreach (var line in File.ReadLines(file.Path, TextFile.EncodingOf(file.Path, file, Warnings)))
        {
            number++;
            var cells = Cells(line, separator);
            if (Comment(line) is { } comment)
            {
                Note(comment);
            }
            else if (SeparatorOf(line) is { } found)
            {
                separator = found;
                headings = [.. Cells(line, separator).Select(cell => cell?.ToLowerInvariant() ?? "").Reverse().SkipWhile(heading => heading is "").Reverse()];
                series = SeriesOf(headings, number);
            }
            else if (headings.Count > 0 && cells.Any(cell => cell is not null) && !Width().IsMatch(cells.ElementAtOrDefault(headings.IndexOf("datetime")) ?? ""))
            {
                string? At(int column) => cells.ElementAtOrDefault(column);
                var site = At(headings.IndexOf("site_no"))?.PadLeft(8, '0');
                if (site is null || cells.Skip(headings.Count).Any(cell => cell is not null))
                {
                    throw new InputException($"Line {number}, {Excerpt.Of(line)}, does not fit the {headings.Count} headings above it.");
                }

                // A value that was cut off in its digits would pass for a smaller one.
                var isCut = cells.Length < headings.Count && cells[^1] is not null && series.Exists(each => each.Value == cells.Length - 1 && each.Codes >= 0);
                foreach (var (value, codes, property, unit) in series)
                {
                    yield return isCut ? throw new InputException($"Line {number} ends before its qualifier. Is the file cut short?")
                        : new(number, null, [$"{At(headings.IndexOf("agency_cd"))?.ToUpperInvariant() ?? "USGS"}-{site}", sites.GetValueOrDefault(site), At(headings.IndexOf("datetime")), At(headings.IndexOf("tz_cd")), property, unit, At(value), At(codes)]);
                }
            }
        }
    }

    private static string?[] Cells(string line, char separator) => Array.ConvertAll(line.Split(separator), cell => TableRow.Cell(cell.Trim().Trim('"')));

    private void Note(string comment)
    {
        if (Parameter().Match(comment) is { Success: true } parameter)
        {
            parameters[parameter.Groups[1].Value] = parameter.Groups[2].Value;
        }
        else if (Site().Match(comment) is { Success: true } site)
        {
            sites[site.Groups[1].Value] = site.Groups[2].Value;
        }
    }

    private List<(int, int, string, string?)> SeriesOf(List<string> headings, long line)
    {
        var found = headings.Select((heading, i) => (Column: i, Parts: Heading().Match(heading).Groups)).Where(each => each.Parts[0].Success).ToList();
        return !headings.Contains("datetime") || !headings.Contains("site_no")
            ? throw new InputException($"The headings in line {line} are not those of a time series: site_no, datetime, and values under a code such as 01_00060.")
            : found.ConvertAll(each =>
            {
                var (code, statistic) = (each.Parts[2].Value, each.Parts[3].Success ? each.Parts[3].Value : null);
                var isShared = found.Count(other => other.Parts[2].Value == code && other.Parts[3].Value == each.Parts[3].Value) > 1;
                var description = parameters.GetValueOrDefault(code);
                var (property, unit) = Parameter(code, statistic, isShared ? each.Parts[1].Value : null, description, description?.Split(',') is [_, .., var last] ? last.Split('(', '[')[0].Trim() : null);
                return (each.Column, headings.IndexOf($"{headings[each.Column]}_cd"), property, unit);
            });
    }

    [GeneratedRegex("^[0-9]+[sdnSDN]$")]
    private static partial Regex Width();

    [GeneratedRegex("^([0-9]+)_([0-9]{5})(?:_([0-9]{5}))?$")]
    private static partial Regex Heading();

    [GeneratedRegex(@"^[0-9]+\s+([0-9]{5})\s+(?:[0-9]{5}\s+)?(\S.*)$")]
    private static partial Regex Parameter();

    [GeneratedRegex(@"^[A-Z][A-Z0-9]{2,5}\s+([0-9]{8,15})\s+(\S.*)$")]
    private static partial Regex Site();
}
