using System.Text;
using System.Text.Json;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Tables;

namespace Heimdall.Data.Import.GeoJson;

/// <summary>A feature collection, a feature, a geometry, or a list or sequence of them.</summary>
internal sealed class GeoJsonSource(string path, string name, FileSource file) : FeatureSource(name)
{
    private readonly GeoJsonGeometry geometries = new();
    private long count;

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        var encoding = TextFile.EncodingOf(path, file, Warnings);
        using var stream = encoding.CodePage == Encoding.UTF8.CodePage ? File.OpenRead(path) : Encoding.CreateTranscodingStream(File.OpenRead(path), encoding, Encoding.UTF8);
        var json = new JsonStream(stream);
        using var features = ReadAll(json).GetEnumerator();
        while (MoveNext(features))
        {
            yield return features.Current;
        }

        (RingsClosed, IsCrsAssumed) = (geometries.RingsClosed, Crs is null);
        Crs ??= "EPSG:4326";
    }

    private static object? ValueOf(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Null => null,
        JsonValueKind.String => value.GetString(),
        JsonValueKind.True or JsonValueKind.False => value.GetBoolean(),
        JsonValueKind.Number when value.TryGetInt64(out var whole) => whole,
        JsonValueKind.Number when System.Runtime.InteropServices.JsonMarshal.GetRawUtf8Value(value).ContainsAny(".eE"u8) && double.IsFinite(value.GetDouble()) => value.GetDouble(),
        JsonValueKind.Number => value.GetRawText(),
        _ => JsonSerializer.Serialize(value, Compact),
    };

    private static JsonSerializerOptions Compact { get; } = new() { Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private bool MoveNext(IEnumerator<SourceFeature> features)
    {
        try
        {
            return features.MoveNext();
        }
        catch (JsonException failure)
        {
            throw new InputException($"It is not valid JSON at line {failure.LineNumber + 1}, column {failure.BytePositionInLine + 1}: {failure.Message.Split(" LineNumber:")[0]}", failure);
        }
        catch (InvalidOperationException failure)
        {
            throw new InputException($"Text near feature {count} is not valid Unicode. Correct it, or give {file.OptionName("encoding")}.", failure);
        }
    }

    private IEnumerable<SourceFeature> ReadAll(JsonStream json)
    {
        while (json.ReadToken().Type is not JsonTokenType.None and var start)
        {
            foreach (var feature in start switch
            {
                JsonTokenType.StartArray => ReadList(json),
                JsonTokenType.StartObject => ReadObject(json),
                _ => throw new InputException("It is JSON, but not GeoJSON."),
            })
            {
                yield return feature;
            }
        }
    }

    private IEnumerable<SourceFeature> ReadList(JsonStream json)
    {
        while (json.ReadValue() is { } feature)
        {
            using (feature)
            {
                yield return ReadFeature(feature.RootElement);
            }
        }
    }

    private IEnumerable<SourceFeature> ReadObject(JsonStream json)
    {
        var (members, isCollection) = (new Dictionary<string, JsonElement>(), false);
        while (json.ReadToken().Name is { } member)
        {
            if (member != "features")
            {
                using var value = json.ReadValue()!;
                members[member] = value.RootElement.Clone();
                continue;
            }

            isCollection = json.ReadToken().Type == JsonTokenType.StartArray ? true : throw new InputException("Its \"features\" are not a list.");
            foreach (var feature in ReadList(json))
            {
                yield return feature;
            }
        }

        var rest = JsonSerializer.SerializeToElement(members);
        NoteCrs(rest);
        if (!isCollection)
        {
            yield return ReadFeature(rest);
        }
        else if (rest.Member("exceededTransferLimit").ValueKind == JsonValueKind.True || rest.Member("properties").Member("exceededTransferLimit").ValueKind == JsonValueKind.True)
        {
            Warnings.Add("The server that made this file says that it holds only some of the features (exceededTransferLimit).");
        }
    }

    /// <summary>The member that GeoJSON had before RFC 7946. Whatever it names, east comes first.</summary>
    private void NoteCrs(JsonElement owner)
    {
        if (owner.Member("crs") is { ValueKind: JsonValueKind.Object or JsonValueKind.String } crs)
        {
            var properties = crs.Member("properties");
            var stated = new[] { properties.Member("name"), properties.Member("code"), crs }.First(candidate => candidate.ValueKind != JsonValueKind.Undefined).ToString();
            Crs = Crs is null || Crs == stated ? stated : throw new InputException($"It mixes two CRSs, {Excerpt.Of(Crs)} and {Excerpt.Of(stated)}.");
        }
    }

    private SourceFeature ReadFeature(JsonElement feature)
    {
        count++;
        try
        {
            var (geometry, properties, values) = (feature.Member("geometry"), feature.Member("properties"), new object?[Columns.Count]);
            if (geometry.ValueKind == JsonValueKind.Undefined && !feature.Member("type").ToString().Equals("Feature", StringComparison.OrdinalIgnoreCase))
            {
                return new(count, geometries.Read(feature), values);
            }

            if (feature.Member("id") is { ValueKind: not JsonValueKind.Undefined } id && properties.Member("id").ValueKind == JsonValueKind.Undefined)
            {
                Set(ref values, "id", ValueOf(id), TextMayBe.Times);
            }

            if (properties.ValueKind == JsonValueKind.Object)
            {
                foreach (var property in properties.EnumerateObject())
                {
                    Set(ref values, property.Name, ValueOf(property.Value), TextMayBe.Times);
                }
            }

            NoteCrs(feature);
            NoteCrs(geometry);
            return new(count, geometries.Read(geometry), values);
        }
        catch (InputException failure)
        {
            throw new InputException($"Feature {count}: {failure.Message}", failure);
        }
    }
}
