using System.IO.Compression;
using System.Text.Json.Nodes;
using Heimdall.ConformanceTests.Harness;

namespace Heimdall.ConformanceTests.Import;

/// <summary>A file imported under a name of its own, and what the database then holds.</summary>
internal sealed record Imported(string Name, Outcome Outcome)
{
    private static int count;

    public static string NewName() => $"import{Interlocked.Increment(ref count)}x";

    public static async Task<Imported> FileAsync(string path, params string[] options)
    {
        var name = NewName();
        return new(name, (await Shared.RunAsync(["import", path, "--name", name, .. options])).Succeeded());
    }

    public static Task<Imported> TextAsync(string file, string text, params string[] options) => FileAsync(Scratch.Write(file, text), options);

    /// <summary>The message of a refusal that has left no layer behind.</summary>
    public static async Task<string> RefusalAsync(string path, params string[] options)
    {
        var name = NewName();
        var message = (await Shared.RunAsync(["import", path, "--name", name, .. options])).Refusal();
        Assert.That(await SqlAsync($"SELECT count(*) FROM heimdall.layers WHERE name LIKE '{name}%'"), Is.EqualTo("0"));
        return message;
    }

    /// <summary>GDAL's conversion of GeoJSON to the format that the file's name says.</summary>
    public static async Task<string> ConvertAsync(string geoJson, string file, params string[] options)
    {
        var path = Scratch.PathFor(file);
        (await Programs.RunAsync("ogr2ogr", [.. options, path, Scratch.Write("places.geojson", geoJson)])).Succeeded();
        return path;
    }

    public static string Zip(params string[] folders)
    {
        var path = Scratch.PathFor("bundle.zip");
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        foreach (var folder in folders)
        {
            Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToList().ForEach(file => archive.CreateEntryFromFile(file, "data/" + Path.GetRelativePath(folder, file)));
        }

        return path;
    }

    public static async Task<string> SqlAsync(string statement) => await (await Shared.ServerAsync()).Site.SqlAsync(statement);

    public Imported Part(string layer) => this with { Name = $"{Name}_{layer}" };

    public Task<Outcome> AgainAsync(string file, string text, params string[] options) => Shared.RunAsync(["import", Scratch.Write(file, text), "--name", Name, .. options]);

    /// <summary>Columns of the layer's entry in the catalogue.</summary>
    public Task<string> EntryAsync(string columns) => SqlAsync($"SELECT {columns} FROM heimdall.layers WHERE name = '{Name}'");

    /// <summary>As "name:type name:type".</summary>
    public async Task<string> FieldsAsync() => string.Join(' ', JsonNode.Parse(await EntryAsync("fields"), new() { PropertyNameCaseInsensitive = true })!.AsArray()
        .Select(field => $"{field!["name"]}:{$"{field["type"]}".ToLowerInvariant()}"));

    /// <summary>The columns are fid, geom, f1, f2…; a row's values are joined by bars.</summary>
    public async Task<string[]> RowsAsync(string columns, string where = "TRUE") =>
        (await SqlAsync($"SET timezone = 'UTC'; SELECT {columns} FROM heimdall_layers.{await EntryAsync("table_name")} WHERE {where} ORDER BY fid")).Split('\n')[1..];
}
