using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Sensors.Harmonisation;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Swe.Reading;

internal enum FieldRole
{
    PhenomenonTime,
    ResultTime,
    ValidTime,

    /// <summary>A vector: where a moving sensor was or, if there is no other, the result.</summary>
    Position,
    Result,
}

/// <summary>A field of a block, which takes <paramref name="Width"/> tokens from the one at <paramref name="First"/>.</summary>
internal sealed record ResultField(FieldRole Role, int First, int Width, XElement Component)
{
    public ResultType Type => Role == FieldRole.Position ? ResultType.Geometry : SweXml.TypeOf(Component)!.Value;
}

/// <summary>A SWE record with its text encoding: what the blocks of an array or of InsertResult hold.</summary>
internal sealed class ResultStructure
{
    private const int MaxFields = 1000;

    private readonly bool hasDecimalComma;

    public ResultStructure(XElement? record, XElement? encoding)
    {
        if (encoding?.Name.LocalName is not ("TextEncoding" or "TextBlock"))
        {
            throw Mistake("The encoding must be a swe:TextEncoding.", "resultEncoding");
        }

        (TokenSeparator, BlockSeparator) = ((string?)encoding.Attribute("tokenSeparator") ?? "", (string?)encoding.Attribute("blockSeparator") ?? "");
        hasDecimalComma = encoding.Text("decimalSeparator") == ",";
        if (TokenSeparator is "" || BlockSeparator is "" || TokenSeparator.Contains(BlockSeparator, StringComparison.Ordinal) || TokenSeparator == (hasDecimalComma ? "," : "."))
        {
            throw Mistake("The encoding needs separators of tokens, blocks and decimals that differ.", "resultEncoding");
        }

        Add(record ?? throw Mistake("The structure must be a swe:DataRecord.", "resultStructure"));
        Results = Fields.Exists(field => field.Role == FieldRole.Result) ? Fields.FindAll(field => field.Role == FieldRole.Result) : Fields.FindAll(field => field.Role == FieldRole.Position);
        if (Results is [] || Fields.Where(field => field.Role != FieldRole.Result).CountBy(field => field.Role).Any(role => role.Value > 1))
        {
            throw Mistake("The structure needs a field for the result, and can have one of each time and one position.", "resultStructure");
        }
    }

    public List<ResultField> Fields { get; } = [];

    /// <summary>The fields that each make a series.</summary>
    public List<ResultField> Results { get; }

    public string TokenSeparator { get; }

    public string BlockSeparator { get; }

    public bool HasTime => Field(FieldRole.PhenomenonTime) is not null;

    private int Width => Fields is [.., var last] ? last.First + last.Width : 0;

    /// <summary>Of one of <see cref="Results"/>. A lone result is of the observed property; several are each of their own definition.</summary>
    public SeriesKey KeyOf(ResultField field, string procedure, string property, FeatureOfInterest feature) => new(
        procedure, Results.Count == 1 ? property : field.Component.Text("definition") ?? $"{property}/{field.Component.Parent.Text("name")}", feature, field.Type, SweXml.UnitOf(field.Component));

    /// <summary>The observations of each of <see cref="Results"/>. <paramref name="time"/> is for a structure that has none. The blocks may be led by their count.</summary>
    public async Task<List<Observation>[]> ReadAsync(string values, DateTime? time, SwePlaces places, CancellationToken cancellation)
    {
        var (series, points) = Read(values, time);
        if (Field(FieldRole.Position) is { } vector && points.Exists(point => point is not null))
        {
            var all = Wkb.Factory.CreateMultiPointFromCoords([.. points.OfType<Coordinate>()]);
            var moved = new Queue<Geometry>(((MultiPoint)(await places.ToLonLatAsync(all, SwePlaces.FrameOf(vector.Component), cancellation))!).Geometries);
            var placed = points.ConvertAll(point => point is null ? null : moved.Dequeue());
            return Array.ConvertAll(series, own => own.Zip(placed, (observation, place) => observation with { Geometry = place }).ToList());
        }

        return series;
    }

    private static InputException Mistake(string message, string locator) => new(message) { Locator = locator };

    private ResultField? Field(FieldRole role) => Fields.Find(field => field.Role == role);

    private void Add(XElement component)
    {
        var names = new[] { Likeness.LastPart(component.Text("definition") ?? ""), component.Parent.Text("name") ?? "" }.Select(Likeness.Letters).ToList();
        switch (component.Name.LocalName)
        {
            case var _ when Fields.Count >= MaxFields:
                throw Mistake($"The structure has more than {MaxFields:N0} fields.", "resultStructure");
            case "DataRecord" or "SimpleDataRecord":
                component.Children("field").ToList().ForEach(field => Add(field.Content() ?? throw Mistake($"The field {Excerpt.Of(field.Text("name"))} must be written in place.", "resultStructure")));
                break;
            case "Time" or "TimeRange" when (SweXml.UnitOf(component) ?? "8601") is var unit && !unit.Contains("8601", StringComparison.Ordinal) && !unit.Contains("Gregorian", StringComparison.OrdinalIgnoreCase):
                throw Mistake($"Times must be in ISO 8601, not in {Excerpt.Of(unit)}.", "resultStructure");
            case "Time" or "TimeRange":
                var role = names.Contains("resulttime") ? FieldRole.ResultTime : names.Contains("validtime") ? FieldRole.ValidTime : FieldRole.PhenomenonTime;
                Fields.Add(new(role, Width, 1, component));
                break;
            case "Vector":
                SwePlaces.AxesOf(component);
                Fields.Add(new(FieldRole.Position, Width, component.Children("coordinate").Count(), component));
                break;
            default:
                Fields.Add(SweXml.TypeOf(component) is null ? throw Mistake($"A field cannot be a {Excerpt.Of(component.Name.LocalName)}.", "resultStructure") : new(FieldRole.Result, Width, 1, component));
                break;
        }
    }

    private (List<Observation>[] Series, List<Coordinate?> Points) Read(string values, DateTime? common)
    {
        var (series, points) = (Results.Select(_ => new List<Observation>()).ToArray(), new List<Coordinate?>());
        var nils = Results.ConvertAll(field => field.Component.Below("nilValue").Select(nil => nil.Text()).OfType<string>().ToList());
        var (when, issued, valid, vector) = (Field(FieldRole.PhenomenonTime), Field(FieldRole.ResultTime), Field(FieldRole.ValidTime), Field(FieldRole.Position));
        var (axes, types) = (vector is null ? default : SwePlaces.AxesOf(vector.Component), Results.ConvertAll(field => field.Type));
        var blocks = values.Split(BlockSeparator, StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var isCounted = Width > 1 && blocks is [var first, ..] && first.All(char.IsAsciiDigit);
        if (isCounted && blocks[0] != $"{blocks.Length - 1}")
        {
            throw Mistake($"The values announce {Excerpt.Of(blocks[0])} blocks, and hold {blocks.Length - 1}. They may have been cut short.", "resultValues");
        }

        foreach (var block in blocks.AsSpan(isCounted ? 1 : 0))
        {
            var tokens = Tokens(block);
            string Decimal(int index) => hasDecimalComma ? tokens[index].Replace(',', '.') : tokens[index];
            var (start, time) = when is null ? (null, common!.Value) : Period(tokens[when.First]);
            var (from, until) = valid is null || tokens[valid.First] is "" ? default((DateTime?, DateTime?)) : Period(tokens[valid.First]);
            var resultTime = issued is null || tokens[issued.First] is "" ? (DateTime?)null : SweXml.Time(tokens[issued.First]);
            for (var i = 0; i < series.Length; i++)
            {
                var observation = types[i] == ResultType.Geometry ? new(time)
                    : ResultValue.At(time, types[i], types[i] is ResultType.Text or ResultType.Category ? tokens[Results[i].First] : Decimal(Results[i].First), nils[i]);
                series[i].Add((start ?? until ?? resultTime) is null ? observation : observation with { Start = start, ResultTime = resultTime, ValidFrom = from, ValidUntil = until });
            }

            if (vector is not null)
            {
                double? Ordinate(int axis) => ResultValue.At(time, ResultType.Measurement, Decimal(vector.First + axis), []).Value;
                points.Add(Ordinate(axes.East) is { } east && Ordinate(axes.North) is { } north ? new(east, north) : null);
            }
        }

        return (series, points);
    }

    /// <summary>A range is one token with a slash, as 52°North writes it, or two, as the standard has it; the two are joined here.</summary>
    private string[] Tokens(string block)
    {
        var tokens = block.Split(TokenSeparator, StringSplitOptions.TrimEntries | (string.IsNullOrWhiteSpace(TokenSeparator) ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None));
        for (var i = 0; i < Fields.Count && tokens.Length > Width; i++)
        {
            if (Fields[i] is { Component.Name.LocalName: "TimeRange", First: var at } && !tokens[at].Contains('/', StringComparison.Ordinal))
            {
                tokens = [.. tokens[..at], $"{tokens[at]}/{tokens[at + 1]}", .. tokens[(at + 2)..]];
            }
        }

        return tokens.Length == Width ? tokens : throw Mistake($"The block {Excerpt.Of(block)} has {tokens.Length} values, and the structure has {Width}.", "resultValues");
    }

    private static (DateTime? Start, DateTime End) Period(string token) =>
        token.IndexOf('/', StringComparison.Ordinal) is > 0 and var slash ? (SweXml.Time(token[..slash]), SweXml.Time(token[(slash + 1)..])) : (null, SweXml.Time(token));
}
