using System.Globalization;
using System.IO.Pipelines;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsvHelper;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Export;
using Heimdall.Ogc.Gml;
using Heimdall.Ogc.Swe.Writing;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Sos.Responses;

/// <summary>Sends observations as they come from the database, which is series by series. The caller sends what is left in the buffer.</summary>
internal sealed class ObservationAnswers(Utf8Buffer output, PipeWriter pipe, IAsyncEnumerable<(Series Series, Observation Observation)> rows, CancellationToken cancellation)
{
    /// <summary>An array says first how long it is, and so is held until it is whole.</summary>
    private const int LongestArray = 50_000;

    private static readonly string[] Columns =
    [
        "procedure", "observed_property", "feature_of_interest", "time", "result", "unit", "flags", "phenomenon", "harmonised", "harmonised_unit",
        "longitude", "latitude", "start", "result_time", "valid_from", "valid_until", "identifier", "note",
    ];

    /// <summary>Each is put in an element of SOS called <paramref name="member"/>.</summary>
    public async Task OmAsync(string member, bool merges)
    {
        var (writer, open, close) = (new OmWriter(output), $"\n<sos:{member}>", $"</sos:{member}>");
        var (owner, held) = (default(Series), new List<Observation>());
        await EachAsync((series, observation) =>
        {
            if (owner?.Id != series.Id || held.Count == LongestArray)
            {
                Release();
                owner = series;
            }

            if (merges && OmWriter.FitsArray(observation))
            {
                held.Add(observation);
                return;
            }

            output.Add(open);
            writer.Write(series, observation);
            output.Add(close);
        });
        Release();

        void Release()
        {
            if (held.Count > 0)
            {
                output.Add(open);
                writer.WriteArray(owner!, held);
                output.Add(close);
                held.Clear();
            }
        }
    }

    public async Task BlocksAsync(ResultLayout layout)
    {
        var separator = "";
        await EachAsync((series, observation) =>
        {
            output.AddXml(Encoding.UTF8.GetBytes(separator + layout.Block(series, observation)));
            separator = layout.Blocks.BlockSeparator;
        });
    }

    public async Task CsvAsync()
    {
        await using var line = new StringWriter();
        await using var csv = new CsvWriter(line, CultureInfo.InvariantCulture);

        // Without the byte-order mark, Excel reads UTF-8 as a legacy code page.
        output.Add("\uFEFF"u8);
        Row(Columns);
        await EachAsync((series, observation) =>
        {
            var (key, conversion) = (series.Key, series.Meaning.Conversion);

            // The series' position is its latest, which says nothing of where an earlier observation was made.
            var place = (observation.Geometry ?? (series.Latest?.Geometry is null ? series.Position : null)) as Point is { IsEmpty: false } point ? point : null;
            Row([
                key.Procedure, key.Property, key.Feature.Identifier, observation.Time, series.IsNumeric ? observation.Value : TextBlocks.Result(key.Type, observation), key.Unit,
                string.Join(' ', observation.Flags.Words()), series.Meaning.Phenomenon, observation.Value is { } value ? conversion?.Apply(value) : null, conversion?.Unit,
                place?.X, place?.Y, observation.Start, observation.ResultTime, observation.ValidFrom, observation.ValidUntil, observation.Identifier, observation.Note]);
        });

        void Row(IEnumerable<object?> cells)
        {
            foreach (var cell in cells)
            {
                csv.WriteField(cell switch { string words => CsvExport.Inert(words), DateTime time => IsoTime.Format(time), _ => Convert.ToString(cell, CultureInfo.InvariantCulture) });
            }

            csv.NextRecord();
            output.Add(line.ToString());
            line.GetStringBuilder().Clear();
        }
    }

    public async Task JsonAsync()
    {
        int? open = null;
        output.Add("{\"series\":["u8);
        await EachAsync((series, observation) =>
        {
            if (open == series.Id)
            {
                output.Add(',');
            }
            else
            {
                var head = SensorJson.Node(new
                {
                    series.Key.Procedure,
                    series.SensorName,
                    ObservedProperty = series.Key.Property,
                    FeatureOfInterest = series.Key.Feature.Identifier,
                    FeatureName = series.Key.Feature.Name,
                    series.Key.Type,
                    series.Key.Unit,
                    series.Meaning.Phenomenon,
                    HarmonisedUnit = series.Meaning.Conversion?.Unit,
                    series.Position,
                });
                output.Add(open is null ? "\n"u8 : "]},\n"u8).Add(Utf8(head).AsSpan(..^1)).Add(",\"observations\":["u8);
                open = series.Id;
            }

            output.Add(Utf8(SensorJson.Of(series, observation)));
        });
        output.Add(open is null ? "]}\n"u8 : "]}]}\n"u8);
    }

    private static byte[] Utf8(JsonNode? node) => JsonSerializer.SerializeToUtf8Bytes(node, SensorJson.Options);

    private async Task EachAsync(Action<Series, Observation> write)
    {
        await foreach (var (series, observation) in rows)
        {
            write(series, observation);
            if (output.IsWorthSending)
            {
                await output.SendAsync(pipe, cancellation);
            }
        }
    }
}
