using System.Text;
using System.Text.Json.Nodes;
using Heimdall.Data.Import;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Sensors.Import;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Records;
using Heimdall.Domain.Sensors;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;
using Heimdall.Ogc.Ows;
using Heimdall.Server.Configuration;
using Heimdall.Server.JsonApi;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Server.Sensors;

/// <summary>Takes a table of observations as a request's body, or as the part "file" of a form that may also have "locations".</summary>
internal sealed class SensorUploads(SensorImporter importer, Settings settings) : IJsonApi
{
    private const int MaxParts = 200, MaxOption = 1000;

    private static readonly string[] Lists = ["value-field", "missing", "not-missing", "suspect", "group"];

    private static readonly (string Name, string About)[] Options =
    [
        .. SensorImportOptions.Own.Select(option => (option.Name, option.About.Replace("may be repeated", "several are parted by |", StringComparison.Ordinal))),
        ("time-zone", "The zone of times that name none."), ("date-order", "day-first or month-first."), ("decimal", "point or comma."), ("encoding", "Of text that does not mark one."),
        ("layer", "The sheet of a workbook."), ("header-row", "The row of the headings."), ("crs", "Of the coordinates."), ("x-field", "The column of longitudes or eastings."),
        ("y-field", "The column of latitudes or northings."), ("no-geometry", "true passes over the table's coordinates."), ("filename", "What messages and the sensors' origin call the file."),
        ("public", "true lets anyone see the sensors."), ("group", "Who alone may see them; several are parted by |."),
    ];

    public IEnumerable<JsonApiRoute> All =>
    [
        new("/api/sensor-imports", "Loads a table of observations, all or nothing, and reports on it")
        {
            Post = ImportAsync,
            Parameters = Options,
            OtherBodies = ["multipart/form-data", "text/csv", "text/plain", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
        },
    ];

    private static async Task<Dictionary<string, ReadOnlyMemory<byte>>> PartsAsync(JsonApiRequest request, List<(string Name, string Value)> given)
    {
        if (!MediaTypeHeaderValue.TryParse(request.Http.Headers.ContentType.ToString(), out var type) || !type.MediaType.Equals("multipart/form-data", StringComparison.OrdinalIgnoreCase))
        {
            return new() { ["file"] = request.Http.Body };
        }

        try
        {
            using var body = new MemoryStream(request.Http.Body.ToArray());
            var (reader, files) = (new MultipartReader(HeaderUtilities.RemoveQuotes(type.Boundary).ToString(), body), new Dictionary<string, ReadOnlyMemory<byte>>());
            while (await reader.ReadNextSectionAsync(request.Cancellation) is { } part)
            {
                using var content = new MemoryStream();
                await part.Body.CopyToAsync(content, request.Cancellation);
                var disposition = part.GetContentDispositionHeader();
                var name = HeaderUtilities.RemoveQuotes(disposition?.Name ?? "").ToString();
                if (name is "file" or "locations" ? !files.TryAdd(name, content.ToArray()) : given.Count >= MaxParts || content.Length > MaxOption)
                {
                    throw new InputException($"The form may have one 'file', one 'locations', and up to {MaxParts} short options. {Excerpt.Of(name)} is beyond that.");
                }

                given.AddRange(name is not ("file" or "locations") ? [(name, Encoding.UTF8.GetString(content.ToArray()))]
                    : name is "file" && disposition!.FileName.HasValue ? [("filename", HeaderUtilities.RemoveQuotes(disposition.FileName).ToString())] : []);
            }

            return files;
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or ArgumentException)
        {
            throw new InputException("The form is cut short, or is not multipart/form-data with the boundary that it names.", failure);
        }
    }

    private async Task<OwsResponse> ImportAsync(JsonApiRequest request)
    {
        request.Caller.Demand(Permission.WriteSensors);
        List<(string Name, string Value)> given = [.. request.Http.Kvp.All.Select(each => (each.Key, each.Value))];
        var parts = await PartsAsync(request, given);
        var fault = request.Http.Kvp.Contradicted.Select(name => $"{Excerpt.Of(name)} is given twice. Part several values by |.")
            .Concat(given.Where(each => !Options.Any(option => Shape.Letters(option.Name) == Shape.Letters(each.Name)))
                .Select(each => $"{Excerpt.Of(each.Name)} is no option here. There are: {string.Join(", ", Options.Select(option => option.Name))}; and in a form, the files 'file' and 'locations'."))
            .Concat(given.Where(each => each.Value.Length > MaxOption || each.Value.Any(char.IsControl)).Select(each => $"{Excerpt.Of(each.Name)} is over {MaxOption:N0} characters, or holds a control character."))
            .Concat(parts.GetValueOrDefault("file").IsEmpty ? ["The request needs the table as its body, or as the part 'file' of a form."] : []).FirstOrDefault();
        _ = fault is null ? 0 : throw new InputException(fault);

        var options = given.ToLookup(each => Shape.Letters(each.Name), each => each.Value);
        List<string> Values(string name) => [.. options[Shape.Letters(name)].SelectMany(value => Lists.Contains(name) ? value.Split('|') : [value]).Where(value => value.Length > 0)];
        string? Text(string name) => Values(name).FirstOrDefault();
        JsonNode? Read(string name, Shape shape) => shape.Read(Text(name), name, Reading.InUtc());
        using var workspace = new Workspace(settings.Limits);
        var folder = Directory.CreateDirectory(workspace.NewPath()).FullName;
        async Task<string> SaveAsync(string name)
        {
            var path = Path.Combine(folder, name + (SensorTables.IsWorkbook(parts[name].Span) ? ".xlsx" : parts[name].Span.TrimStart("\uFEFF \r\n"u8) is [(byte)'{', ..] ? ".json" : ".csv"));
            await File.WriteAllBytesAsync(path, parts[name], request.Cancellation);
            return path;
        }

        var order = (string?)Read("date-order", new ChoiceShape("day-first", "month-first"));
        var times = new TimeReading(Text("time-zone") is { } zone ? TimeZones.Named(zone is [' ', .. var east] ? $"+{east}" : zone) : settings.TimeZone, order is null ? null : order is "day-first" ? DateOrder.DayFirst : DateOrder.MonthFirst);
        var file = new FileSource(await SaveAsync("file"), times)
        {
            Layer = Text("layer"),
            Crs = Text("crs"),
            Encoding = Text("encoding"),
            Decimal = (string?)Read("decimal", new ChoiceShape("point", "comma")) is { } mark ? Enum.Parse<DecimalMark>(mark, ignoreCase: true) : null,
            XField = Text("x-field"),
            YField = Text("y-field"),
            NoGeometry = (bool?)Read("no-geometry", new TruthShape()) == true,
            HeaderRow = (int?)Read("header-row", new NumberShape(1, int.MaxValue) { IsWhole = true }),
            OptionName = name => $"'{name}'",
        };
        var readers = ReaderAttributes.Shape.Changed(null, ReaderAttributes.Shape.ReadChanges(
            new() { ["public"] = Text("public"), ["groups"] = new JsonArray([.. Values("group").Select(group => JsonValue.Create(group))]) }, "", Reading.InUtc()));
        var import = SensorImportOptions.Read(file, Text("filename") ?? "upload", Values) with
        {
            Locations = parts.GetValueOrDefault("locations").IsEmpty ? null : new(await SaveAsync("locations"), times) { Crs = file.Crs, OptionName = file.OptionName },
            Visibility = readers.Count == 0 ? null : ReaderAttributes.Over(Visibility.SignedIn, readers),
            IsZoneGiven = Text("time-zone") is not null,
        };
        try
        {
            var report = await importer.ImportAsync(import, request.Caller, request.Cancellation);
            var attributes = SensorJson.Node(report)!.AsObject();
            attributes.Remove("warnings");
            return JsonApiDocument.Of(JsonApiDocument.Resource("sensor-imports", $"{Guid.NewGuid()}", attributes), report.Warnings);
        }
        catch (InputException mistake) when (mistake.Message.Contains(folder, StringComparison.Ordinal))
        {
            throw new InputException(mistake.Message.Replace(folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal), mistake);
        }
    }
}
