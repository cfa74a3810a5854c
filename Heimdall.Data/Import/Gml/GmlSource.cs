using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Data.Import.Features;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Data.Xml;
using Heimdall.Domain.Faults;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Tables;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Import.Gml;

/// <summary>The features of one type in a GML file. Nested properties become fields named by their path.</summary>
internal sealed class GmlSource(string path, XName type, FileSource file, CrsRegister register) : FeatureSource(type.LocalName)
{
    private readonly Dictionary<string, int> geometries = [];
    private readonly Dictionary<string, string> texts = [];
    private (string? Text, bool IsNorthFirst) lastCrs;

    public static List<SourceLayer> Find(string path, FileSource file, CrsRegister register, CancellationToken cancellation)
    {
        var (members, layers) = (new GmlMembers(path), new OrderedDictionary<XName, GmlSource>());
        foreach (var feature in members.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            var layer = layers.GetValueOrDefault(feature.Name) ?? (layers[feature.Name] = new(path, feature.Name, file, register) { ExpectedCount = 0 });
            layer.ExpectedCount++;
            foreach (var geometry in GeometriesOf(feature))
            {
                layer.geometries[geometry.Parent!.Name.LocalName] = Math.Max(RankOf(geometry), layer.geometries.GetValueOrDefault(geometry.Parent.Name.LocalName));
            }
        }

        if (layers.Count > 0 && members.Matched > layers.Values.Sum(layer => layer.ExpectedCount))
        {
            layers.GetAt(0).Value.Warnings.Add($"The server that made this file says that it holds only some of {members.Matched:N0} features.");
        }

        return [.. layers.Values];
    }

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        var (members, property, textFields, count) = (new GmlMembers(path), ChooseGeometry(), DeclaredAsText(), 0L);
        HasGeometry = property is not null;
        foreach (var feature in members.Read().Where(feature => feature.Name == type))
        {
            var values = new object?[Columns.Count];
            texts.Clear();
            Gather("gml_id", (string?)feature.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName is "id" or "fid"));
            Flatten(feature, "");
            foreach (var (field, text) in texts)
            {
                Set(ref values, field, text.Length == 0 ? null : text, textFields.Contains(field) ? TextMayBe.Text : TextMayBe.Anything);
            }

            yield return new(++count, GeometryOf(feature, property, members.SrsName, cancellation), values);
        }
    }

    private static IEnumerable<XElement> GeometriesOf(XElement owner) => owner.Elements().Where(child => child.Name.LocalName != "boundedBy")
        .SelectMany(child => GmlGeometryReader.IsGeometry(child) ? [child] : GeometriesOf(child));

    private static int RankOf(XElement geometry) => geometry.Name.LocalName switch
    {
        "Point" or "MultiPoint" => 1,
        "Box" or "Envelope" => 0,
        var name when name.Contains("Line", StringComparison.Ordinal) || name.Contains("Curve", StringComparison.Ordinal) => 2,
        _ => 3,
    };

    /// <summary>A building's outline is taken before its position, since a hazard may touch the one and miss the other.</summary>
    private string? ChooseGeometry()
    {
        var (option, all) = (file.OptionName("geometry-field"), string.Join(", ", geometries.Keys));
        if (file.GeometryField is { } given)
        {
            return geometries.ContainsKey(given) ? given : throw new InputException($"It has no geometry {Excerpt.Of(given)}. Give {option} one of: {all}.");
        }

        var chosen = geometries.OrderByDescending(geometry => geometry.Value).FirstOrDefault().Key;
        Warnings.AddRange(geometries.Count > 1 ? [$"Of the geometries {all}, only {chosen} was loaded. {option} chooses another."] : []);
        return chosen;
    }

    /// <summary>From the schema of the same name beside the file, as GDAL and QGIS write one. No other is looked for.</summary>
    private HashSet<string> DeclaredAsText()
    {
        var schema = Path.ChangeExtension(path, "xsd");
        if (!File.Exists(schema))
        {
            return [];
        }

        using var stream = File.OpenRead(schema);
        return [.. XmlInput.Parse(stream, Path.GetFileName(schema)).Descendants().Where(element => element.Name.LocalName == "element")
            .Where(element => ((string?)element.Attribute("type") ?? (string?)element.Elements().Elements().Attributes("base").FirstOrDefault())?.Split(':')[^1] == "string")
            .Select(element => (string?)element.Attribute("name") ?? "")];
    }

    private void Flatten(XElement owner, string prefix)
    {
        foreach (var property in owner.Elements().Where(child => child.Name.LocalName != "boundedBy" && !GmlGeometryReader.IsGeometry(child)))
        {
            var name = prefix + property.Name.LocalName;
            if (property.HasElements)
            {
                Flatten(property, name + "_");
            }
            else if (!geometries.ContainsKey(property.Name.LocalName))
            {
                Gather(name, property.Value.Trim() is { Length: > 0 } text ? text : (string?)property.Attributes().FirstOrDefault(attribute => attribute.Name.LocalName == "href") ?? "");
                Gather(name + "_uom", (string?)property.Attribute("uom"));
            }
        }
    }

    private void Gather(string field, string? text)
    {
        if (text is not null)
        {
            texts[field] = texts.TryGetValue(field, out var earlier) ? $"{earlier}; {text}" : text;
        }
    }

    private Geometry? GeometryOf(XElement feature, string? property, string? inherited, CancellationToken cancellation)
    {
        try
        {
            inherited = (string?)feature.Elements().Where(child => child.Name.LocalName == "boundedBy").Elements().Attributes("srsName").FirstOrDefault() ?? inherited;
            var parts = GeometriesOf(feature).Where(geometry => geometry.Parent!.Name.LocalName == property).Select(element => GmlGeometryReader.Read(element))
                .Select(read => read.EastFirst(IsNorthFirst(read.Crs ?? (inherited is null ? null : CrsName.Parse(inherited)), cancellation))).ToList();
            return parts.Count == 0 ? null : parts[0].Factory.BuildGeometry(parts);
        }
        catch (InputException failure)
        {
            throw new InputException($"Line {XmlInput.LineOf(feature)}: {failure.Message}", failure);
        }
    }

    private bool IsNorthFirst(CrsName? name, CancellationToken cancellation)
    {
        if (name is not null && name.Text != lastCrs.Text)
        {
            var stated = CrsName.Short(name.Srid).Text;
            Crs = Crs is null || Crs == stated ? stated : throw new InputException($"It mixes two CRSs, {Crs} and {stated}.");
            lastCrs = (name.Text, name.IsNorthFirst(register.GetAsync(name.Srid, cancellation).GetAwaiter().GetResult()));
        }

        return lastCrs.IsNorthFirst;
    }
}
