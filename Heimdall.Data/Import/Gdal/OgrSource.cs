using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Heimdall.Data.Import.Features;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Heimdall.Data.Import.Gdal;

/// <summary>
/// A layer that GDAL reads. It arrives as a PostgreSQL dump, the one format that ogr2ogr streams with types, nulls and exact
/// geometry. The dump is only parsed here; none of it is ever run.
/// </summary>
internal sealed partial class OgrSource : FeatureSource
{
    private const string GeometryColumn = "heimdall_geometry";

    private static readonly string[] KmlDrawing = ["altitudeMode", "tessellate", "extrude", "visibility", "drawOrder", "icon"];
    private static readonly string[] KmlOptional = ["Name", "description", "timestamp", "begin", "end", "snippet"];

    private readonly WKBReader strict = new() { IsStrict = true };
    private readonly Dictionary<string, int> indexes = [];
    private readonly List<FieldType> types = [];
    private readonly GdalPrograms gdal;
    private readonly string[] input;
    private readonly string driver;
    private readonly string? key;
    private readonly bool? hasHeights;
    private readonly bool mayHaveCurves;

    private OgrSource(string name, string about, GdalPrograms gdal, string driver, string[] input)
        : base(name)
    {
        string? Fact(string label) => Regex.Match(about, $"^{label}(.*)$", RegexOptions.Multiline) is { Success: true } fact ? fact.Groups[1].Value : null;
        (this.gdal, this.driver, this.input) = (gdal, driver, [.. input, name]);
        HasGeometry = Fact("Geometry: ") != "None";
        hasHeights = Fact("Geometry: ") is { } type && !type.StartsWith("Unknown", StringComparison.Ordinal) ? type.StartsWith("3D", StringComparison.Ordinal) : null;
        ExpectedCount = long.TryParse(Fact("Feature Count: "), out var count) && count >= 0 ? count : null;
        Crs = Wkt().Match(about) is { Success: true } wkt ? wkt.Groups[1].Value : null;

        // ogr2ogr either straightens curves or lets a layer of polygons hold multipolygons, as shapefiles do, but not both at once.
        mayHaveCurves = driver == "OpenFileGDB" || Regex.IsMatch(Fact("Geometry: ") ?? "", "Curve|Circular|Surface|Collection|Unknown");

        // A key with a name of its own, such as station_id, is data; the usual ones only number the rows.
        key = Fact("FID Column = ") is { } column && column.ToUpperInvariant() is not ("FID" or "OGC_FID" or "OBJECTID") ? column : null;
    }

    public static List<SourceLayer> Find(string driver, string[] input, GdalPrograms gdal, CancellationToken cancellation)
    {
        var warnings = new List<string>();
        var report = string.Join('\n', gdal.Lines("ogrinfo", ["-ro", "-so", "-al", "-nomd", "-noextent", .. input], [driver], warnings, cancellation));
        List<SourceLayer> layers = [.. report.Split("\nLayer name: ").Skip(1).Select(about => new OgrSource(about.Split('\n')[0], about, gdal, driver, input))
            .Where(layer => !(driver == "LIBKML" && layer.ExpectedCount == 0) && !(driver == "GPKG" && layer.Name is "layer_styles" or "qgis_projects"))];
        layers.ForEach(layer => layer.Warnings.AddRange(warnings));
        return layers;
    }

    public override IEnumerable<SourceFeature> Read(CancellationToken cancellation)
    {
        var axes = hasHeights == false ? "XY" : "XYZ";
        string[] arguments =
        [
            "--config", "PG_USE_COPY", "YES", "--config", "OGR_ARC_STEPSIZE", "1", "-f", "PGDump", "-nln", "features", "-lco", "LAUNDER=NO", "-lco", "PRECISION=NO", "-lco", "SRID=0",
            "-lco", $"FID={key ?? "heimdall_fid"}", key is null ? "-unsetFid" : "-preserve_fid", "-unsetDefault", "-forceNullable", "-unsetFieldWidth",
            .. HasGeometry ? ["-lco", $"GEOMETRY_NAME={GeometryColumn}", "-nlt", mayHaveCurves ? "CONVERT_TO_LINEAR" : "GEOMETRY", "-dim", axes, "-lco", $"DIM={axes}"] : Array.Empty<string>(),
            "/vsistdout/", .. input,
        ];
        var (schema, count) = (new StringBuilder(), 0L);
        string[]? copied = null;
        if (key is not null)
        {
            Declare(key, FieldType.Long);
        }

        foreach (var line in gdal.Lines("ogr2ogr", arguments, [driver, "PGDUMP"], Warnings, cancellation))
        {
            if (copied is null)
            {
                schema.Append(line).Append('\n');
                copied = line.EndsWith(" FROM STDIN;", StringComparison.Ordinal) ? ReadSchema(schema) : null;
            }
            else if (line == @"\.")
            {
                copied = null;
            }
            else if (line.AsSpan().Length - line.AsSpan().TrimEnd('\\').Length is var backslashes && backslashes % 2 == 1)
            {
                // A line break inside a value, which the dump escapes but does not spell out.
                schema.Append(line).Append('\n');
            }
            else
            {
                yield return ReadRow(++count, schema.Length == 0 ? line : schema.Append(line).ToString(), copied);
                schema.Clear();
            }
        }

        ReadSchema(schema);
        if (count < ExpectedCount && !(driver == "ESRI Shapefile" && count + Dbase.CountDeleted(input[^2]) >= ExpectedCount))
        {
            throw new InputException($"It is damaged: only {count:N0} of its {ExpectedCount:N0} features could be read.");
        }
    }

    public override bool IsClutter(ColumnProfile column) => driver == "LIBKML" && (KmlDrawing.Contains(column.Name) || (KmlOptional.Contains(column.Name) && column.Count == 0));

    private static List<string> Cells(string row)
    {
        if (!row.Contains("\\\t", StringComparison.Ordinal))
        {
            return [.. row.Split('\t')];
        }

        var (cells, start) = (new List<string>(), 0);
        for (var i = 0; i < row.Length; i += row[i] == '\\' ? 2 : 1)
        {
            if (row[i] == '\t')
            {
                cells.Add(row[start..i]);
                start = i + 1;
            }
        }

        return [.. cells, row[start..]];
    }

    private static string Unquoted(Capture name) => name.Value.Replace("\"\"", "\"", StringComparison.Ordinal);

    private static object? ValueOf(string cell, FieldType type) => type switch
    {
        _ when cell == @"\N" => null,
        FieldType.Integer or FieldType.Long => long.Parse(cell, CultureInfo.InvariantCulture),
        FieldType.Real => double.TryParse(cell, CultureInfo.InvariantCulture, out var real) && double.IsFinite(real) ? real : null,
        FieldType.Boolean => cell is "1" or "t",
        FieldType.Date or FieldType.DateTime when cell.StartsWith("0000", StringComparison.Ordinal) => null,
        FieldType.Date => DateOnly.TryParseExact(cell, "yyyy/MM/dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : throw new InputException($"{Excerpt.Of(cell)} is not a date."),
        _ => cell.Contains('\\', StringComparison.Ordinal) ? Escape().Replace(cell, "$1") : cell,
    };

    private void Declare(string field, FieldType type)
    {
        if (indexes.TryAdd(field, Columns.Count))
        {
            types.Add(type);
            AddColumn(field, TextMayBe.Text, type);
        }
    }

    /// <returns>The columns of the rows that follow.</returns>
    private string[] ReadSchema(StringBuilder schema)
    {
        var statements = schema.ToString();
        schema.Clear();
        foreach (Match column in AddedColumn().Matches(statements))
        {
            Declare(Unquoted(column.Groups["name"]), column.Groups["type"].Value switch
            {
                "INTEGER" or "SMALLINT" => FieldType.Integer,
                "INT8" => FieldType.Long,
                "FLOAT8" or "REAL" => FieldType.Real,
                "BOOLEAN" => FieldType.Boolean,
                "date" => FieldType.Date,
                "timestamp with time zone" => FieldType.DateTime,
                _ => FieldType.Text,
            });
        }

        return [.. Copy().Match(statements).Groups["name"].Captures.Select(Unquoted)];
    }

    private SourceFeature ReadRow(long place, string row, string[] copied)
    {
        var (cells, values, geometry) = (Cells(row), new object?[Columns.Count], default(Geometry));
        try
        {
            for (var i = 0; i < copied.Length; i++)
            {
                if (indexes.TryGetValue(copied[i], out var index))
                {
                    values[index] = ValueOf(cells[i], types[index]);
                }
                else if (copied[i] == GeometryColumn && cells[i] != @"\N")
                {
                    geometry = ReadGeometry(Convert.FromHexString(cells[i]));
                }
            }
        }
        catch (Exception failure) when (failure is ParseException or ArgumentException or FormatException or InputException)
        {
            throw new InputException($"Feature {place} cannot be read: {failure.Message}", failure);
        }

        // Where the layer does not say, the dump gives every position a height, and zeros throughout mean that there was none.
        var isFlat = hasHeights is null && geometry is not null && geometry.GetOrdinates(Ordinate.Z).All(height => height == 0);
        return new(place, isFlat ? Wkb.Read(Wkb.Write(geometry!)) : geometry, values);
    }

    private Geometry ReadGeometry(byte[] wkb)
    {
        try
        {
            return strict.Read(wkb);
        }
        catch (Exception failure) when (failure is ArgumentException or ParseException)
        {
            RingsClosed++;
            return Wkb.Read(wkb);
        }
    }

    [GeneratedRegex(@"^(?:Layer SRS WKT|SRS WKT \(.*\)):\n([A-Z].*(\n .*)*)", RegexOptions.Multiline)]
    private static partial Regex Wkt();

    [GeneratedRegex("""^ALTER TABLE \S+ ADD COLUMN "(?<name>([^"]|"")*)" (?<type>.*?)( UNIQUE| NOT NULL)*;$""", RegexOptions.Multiline)]
    private static partial Regex AddedColumn();

    [GeneratedRegex("""^COPY \S+ \(("(?<name>([^"]|"")*)"(, )?)*\) FROM STDIN;$""", RegexOptions.Multiline)]
    private static partial Regex Copy();

    [GeneratedRegex(@"\\(.)", RegexOptions.Singleline)]
    private static partial Regex Escape();
}
