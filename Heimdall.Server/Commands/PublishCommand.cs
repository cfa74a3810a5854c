using System.CommandLine;
using Heimdall.Data.Layers;
using Heimdall.Data.Publishing;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Heimdall.Server.Hosting;
using Heimdall.Server.Terminal;

namespace Heimdall.Server.Commands;

internal static class PublishCommand
{
    private static readonly Argument<string> Table = new("TABLE") { Description = "A table or view, as TABLE or SCHEMA.TABLE." };
    private static readonly Option<string> Connection = CommonOptions.Text(
        "--connection", "TEXT", "Its database, if not Heimdall's own: Host=…;Database=…;Username=… The password may be in PGPASSWORD.");

    private static readonly Option<string> Name = CommonOptions.Text("--name", "N", "The layer's name; by default the table's.");
    private static readonly Option<string> Title = CommonOptions.Text("--title", "TEXT", "The title that clients show.");
    private static readonly Option<string[]> Fields = new("--field") { Description = "Serve only this column; may be repeated.", HelpName = "F" };
    private static readonly Option<string> GeometryField = CommonOptions.Text("--geometry-field", "F", "The geometry column, where there are several.");
    private static readonly Option<string> IdField = CommonOptions.Text("--id-field", "F", "A column of whole numbers that identifies each row; by default the primary key.");
    private static readonly Option<string> TimeField = CommonOptions.Text("--time-field", "F", "The date or time column that places a feature in time.");
    private static readonly Option<string> TimeZone = CommonOptions.Text("--time-zone", "Z", "The zone of timestamp columns that have none.");
    private static readonly Option<string> Crs = CommonOptions.Text("--crs", "C", "The CRS that the coordinates are in, whatever the table says.");
    private static readonly Option<bool> Replace = new("--replace") { Description = "Replace the layer of that name, keeping its visibility, title and styles." };

    public static Command Create() => new Command("publish", "Serve a table or view of your own PostGIS in place, read-only.")
    {
        Table, Connection, Name, Title, Fields, GeometryField, IdField, TimeField, TimeZone, Crs, Replace,
    }.WithVisibility().Running(RunAsync);

    private static async Task RunAsync(ParseResult parsed, Installation installation, CancellationToken cancellation)
    {
        var zone = parsed.GetValue(TimeZone) is { } given ? TimeZones.Named(given) : installation.Settings.TimeZone;
        var request = new PublishRequest(parsed.GetRequiredValue(Table), parsed.GetValue(Connection), zone.Id)
        {
            GeometryColumn = parsed.GetValue(GeometryField),
            IdColumn = parsed.GetValue(IdField),
            Crs = parsed.GetValue(Crs),
            Columns = parsed.GetValue(Fields) ?? [],
        };
        await using var transaction = await installation.Get<LayerStore>().BeginAsync(Caller.CommandLine, cancellation);
        var (layer, warnings) = await installation.Get<TablePublisher>().PrepareAsync(transaction, request, cancellation);
        var name = parsed.GetValue(Name) is { } chosen ? Names.CheckedLayer(chosen) : layer.Name;
        var previous = await transaction.LockAsync(name, cancellation);
        if (previous is not null && (!parsed.GetValue(Replace) || previous.Assessment is not null))
        {
            throw new InputException($"There is already a layer '{name}'. Choose another --name{(previous.Assessment is null ? ", or give --replace" : "")}.");
        }

        var time = parsed.GetValue(TimeField) is { } field ? layer.GetField(field) : layer.FindField(previous?.TimeField ?? "");
        layer = await transaction.PublishAsync(
            layer with
            {
                Name = name,
                Title = parsed.GetValue(Title) ?? previous?.Title,
                TimeField = time is null or { IsTemporal: true } ? time?.Name : throw new InputException($"'{time.Name}' is not a date or a timestamp column."),
                Styles = previous?.Styles ?? [],
                Visibility = VisibilityOptions.Read(parsed) ?? previous?.Visibility ?? Visibility.SignedIn,
            },
            cancellation);
        await transaction.CommitAsync(cancellation);
        Output.Warnings(warnings);
        Console.WriteLine($"{name}: {layer.FeatureCount:N0} rows{(layer.Srid == 0 ? "" : $" in EPSG:{layer.Srid}")}, served in place. Seen by: {layer.Visibility}.");
    }
}
