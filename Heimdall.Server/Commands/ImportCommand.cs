using System.CommandLine;
using Heimdall.Data.Import;
using Heimdall.Data.Layers;
using Heimdall.Data.Maps;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Sld;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class ImportCommand
{
    private static readonly Argument<string> Input = new("FILE") { Description = "A GIS file, a table, a zip archive or a folder." };
    private static readonly Option<string> Name = Text("--name", "N", "The layer's name; by default the file's. For several layers, the start of each name.");
    private static readonly Option<string> Title = Text("--title", "TEXT", "The title that clients show.");
    private static readonly Option<string> Layer = Text("--layer", "L", "Load only this layer, sheet or band.");
    private static readonly Option<string> SourceCrs = Text("--crs", "C", "The CRS that the coordinates are in, such as EPSG:25831, whatever the file says.");
    private static readonly Option<string> Where = Text("--where", "CQL", "Load only the features that pass this filter.");
    private static readonly Option<string> IdField = Text("--id-field", "F", "The field by which a feature is known across versions.");
    private static readonly Option<string> TimeField = Text("--time-field", "F", "The field that places a feature in time.");
    private static readonly Option<TimeMeaning?> TimeShows = CommonOptions.Choice<TimeMeaning>("--time-shows", StyleCommands.TimeHelp);
    private static readonly Option<string> TimeZone = Text("--time-zone", "Z", "The zone of times that name none, such as Europe/Madrid.");
    private static readonly Option<DateOrder?> Order = CommonOptions.Choice<DateOrder>("--date-order", "How to read dates such as 01/02/2024.");
    private static readonly Option<DecimalMark?> Decimal = CommonOptions.Choice<DecimalMark>("--decimal", "The decimal mark of numbers such as 2,266, which read either way.");
    private static readonly Option<string> Encoding = Text("--encoding", "E", "The encoding of text that does not mark one, such as windows-1250.");
    private static readonly Option<string> XField = Text("--x-field", "F", "A table's column of longitudes or eastings.");
    private static readonly Option<string> YField = Text("--y-field", "F", "A table's column of latitudes or northings.");
    private static readonly Option<string> GeometryField = Text("--geometry-field", "F", "A table's column of WKT, or the geometry to take where GML has several.");
    private static readonly Option<bool> NoGeometry = new("--no-geometry") { Description = "Read a table as a plain one, even if it has coordinates." };
    private static readonly Option<int?> HeaderRow = new("--header-row") { Description = "The row of a table's headings, counted from 1.", HelpName = "N" };
    private static readonly Option<string> Style = Text("--style", "FILE.sld", "The style in which maps draw the layer.");
    private static readonly Option<bool> Append = new("--append") { Description = "Add the features to the layer of that name." };
    private static readonly Option<bool> Replace = new("--replace") { Description = "Replace the layer of that name, keeping its visibility, title and styles." };

    public static Command Create() => new Command("import", "Load a file as one or more layers, all or nothing.")
    {
        Input, Name, Title, Layer, SourceCrs, Where, IdField, TimeField, TimeShows, TimeZone, Order, Decimal, Encoding, XField, YField, GeometryField, NoGeometry, HeaderRow, Style, Append, Replace,
    }.WithVisibility().Running(RunAsync);

    /// <summary>The file and the options that say how it is read, for other commands that read one.</summary>
    public static Command WithFile(this Command command)
    {
        command.Add(Input);
        Array.ForEach<Option>([Layer, SourceCrs, TimeZone, Order, Decimal, Encoding, XField, YField, GeometryField, NoGeometry, HeaderRow], command.Add);
        return command;
    }

    private static Option<string> Text(string name, string value, string description) => new(name) { Description = description, HelpName = value };

    private static async Task RunAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        var (source, target) = (SourceOf(parsed, installation.Settings.TimeZone), TargetOf(parsed));
        var store = installation.Get<LayerStore>();
        List<LoadedLayer> loaded;
        using (var progress = new ProgressLine())
        {
            await using var transaction = await store.BeginAsync(Caller.CommandLine, cancellation);
            loaded = await installation.Get<FileImporter>().ImportAsync(transaction, source, target, progress, cancellation);
            await transaction.CommitAsync(cancellation);
        }

        Output.Warnings(loaded.SelectMany(layer => layer.Warnings));
        loaded.ForEach(layer => Console.WriteLine(Describe(layer.Layer)));
        await store.SweepAsync(cancellation);
    }

    public static FileSource SourceOf(ParseResult parsed, TimeZoneInfo configured) =>
        new(parsed.GetRequiredValue(Input), new(parsed.GetValue(TimeZone) is { } zone ? TimeZones.Named(zone) : configured, parsed.GetValue(Order)))
        {
            Layer = parsed.GetValue(Layer),
            Crs = parsed.GetValue(SourceCrs) is { } crs ? CrsName.Parse(crs).Text : null,
            TimeField = parsed.GetValue(TimeField),
            Encoding = parsed.GetValue(Encoding),
            Decimal = parsed.GetValue(Decimal),
            XField = parsed.GetValue(XField),
            YField = parsed.GetValue(YField),
            GeometryField = parsed.GetValue(GeometryField),
            NoGeometry = parsed.GetValue(NoGeometry),
            HeaderRow = parsed.GetValue(HeaderRow),
        };

    private static ImportTarget TargetOf(ParseResult parsed) => new()
    {
        Name = parsed.GetValue(Name),
        Title = parsed.GetValue(Title),
        Where = parsed.GetValue(Where) is { } cql ? Cql.Parse(cql) : null,
        IdField = parsed.GetValue(IdField),
        Visibility = VisibilityOptions.Read(parsed),
        Style = Styling(parsed.GetValue(Style), parsed.GetValue(TimeShows)),
        Mode = (parsed.GetValue(Append), parsed.GetValue(Replace)) switch
        {
            (true, true) => throw new InputException("Give only one of --append and --replace."),
            (true, _) => ImportMode.Append,
            (_, true) => ImportMode.Replace,
            _ => ImportMode.Create,
        },
    };

    private static Func<LayerTransaction, Layer, CancellationToken, Task<(Layer, IReadOnlyList<string>)>> Styling(string? path, TimeMeaning? meaning)
    {
        var sld = path is null ? null : SldFile.Read(path);
        return async (transaction, layer, cancellation) =>
        {
            await (meaning is null ? Task.CompletedTask : LayerTimes.SetMeaningAsync(transaction, layer, meaning.Value, cancellation));
            return sld is null ? (layer, []) : await StyleLibrary.AssignAsync(transaction, layer, Path.GetFileNameWithoutExtension(path!), sld, cancellation);
        };
    }

    private static string Describe(Layer layer)
    {
        var contents = layer.Grid is { } grid ? $"a grid of {grid.Columns} × {grid.Rows}"
            : $"{layer.FeatureCount:N0} {(layer.Kind == LayerKind.Table ? "row" : "feature")}{(layer.FeatureCount == 1 ? "" : "s")}";
        var crs = layer.Kind == LayerKind.Table ? " with no geometry" : layer.Srid < Crs.FirstLocalSrid ? $" in EPSG:{layer.Srid}" : " in its own CRS";
        var place = layer.LonLatExtent is { } box ? $", latitude {box.MinY:F3} to {box.MaxY:F3}, longitude {box.MinX:F3} to {box.MaxX:F3}" : "";
        return $"{layer.Name}: {contents}{crs}{place}. Seen by: {layer.Visibility}.";
    }
}
