using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts.Areas;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Npgsql;

namespace Heimdall.Data.Alerts.Areas;

/// <summary>A layer whose areas are geocodes. <paramref name="Scheme"/> is their valueName in CAP.</summary>
internal sealed record BoundaryLayer(Layer Layer, string CodeField, string NameField, string Scheme, string Level);

/// <summary>The register of boundary layers.</summary>
internal sealed class BoundaryStore(Database database, LayerCatalogue catalogue)
{
    private const int MaxWord = 100;

    public static async Task<List<BoundaryLayer>> ReadAsync(NpgsqlConnection connection, LayerSet layers, CancellationToken cancellation) => [.. (await connection.ListAsync(
        new Sql("SELECT layer, code_field, name_field, scheme, level FROM heimdall.alert_boundaries ORDER BY layer"),
        row => layers.Find(row.GetString(0)) is { } layer ? new BoundaryLayer(layer, row.GetString(1), row.GetString(2), row.GetString(3), row.GetString(4)) : null,
        cancellation)).OfType<BoundaryLayer>()];

    public async Task<List<BoundaryLayer>> ListAsync(Caller caller, CancellationToken cancellation)
    {
        var layers = await catalogue.ForAsync(caller, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        return await ReadAsync(connection, layers, cancellation);
    }

    /// <summary>The scheme and the level are the layer's name unless they are given.</summary>
    /// <returns>Warnings.</returns>
    public async Task<List<string>> AddAsync(string name, string codeField, string nameField, string? scheme, string? level, Caller caller, CancellationToken cancellation)
    {
        static string Word(string word, string what) => word.Trim() is { Length: > 0 and <= MaxWord } trimmed && !trimmed.Any(c => char.IsControl(c) || c == ',') ? trimmed
            : throw new InputException($"A {what} has 1 to {MaxWord} characters, and no comma.");
        caller.Demand(Permission.EditLayers);
        await using var connection = await database.ConnectAsync(cancellation);
        var layers = await LayerCatalogue.ReadAsync(connection, caller, cancellation);
        var layer = layers.Get(name);
        if (layer is not { Families: [GeometryFamily.Areas], Part: null, IsOfRecords: false })
        {
            throw new InputException($"{layer.Name} must be an imported layer of areas alone to hold boundaries.");
        }

        var (code, called) = (layer.GetField(codeField), layer.GetField(nameField));
        var rows = await new PlaceRows(connection, cancellation).SiftAsync(layer, [.. new[] { code, called }.Distinct()], []);
        if (rows.Where(row => row[code] != "").GroupBy(row => row[code]).FirstOrDefault(same => same.DistinctBy(row => row[called]).Skip(1).Any()) is { } shared)
        {
            throw new InputException($"{code.Name} does not tell the areas apart: {Excerpt.Of(shared.Key)} is the code of {PlaceRows.Listed(shared.Select(row => Excerpt.Of(row[called])))}.");
        }

        var replaced = (await ReadAsync(connection, layers, cancellation)).Where(each => each.Layer.Name == layer.Name && each.CodeField != code.Name).ToList();
        await connection.ExecuteAsync(
            new Sql(
                "INSERT INTO heimdall.alert_boundaries VALUES ($1, $2, $3, $4, $5) ON CONFLICT (layer) DO UPDATE SET (code_field, name_field, scheme, level) = ($2, $3, $4, $5)",
                layer.Name, code.Name, called.Name, Word(scheme ?? layer.Name, "scheme"), Word(level ?? layer.Name, "level")),
            cancellation);
        return
        [
            .. replaced.Select(old => $"This replaces the level {old.Level} ({old.CodeField}), since a layer holds one level. For both, import the file again under another name."),
            .. code.IsNumeric ? [$"{code.Name} holds numbers, so its codes have no leading zeros."] : Array.Empty<string>(),
            .. rows.Count(row => PlaceWords.Folded(row[code]) == "") is > 0 and var bare ? [$"{bare:N0} areas have no code, and give an alert no geocode."] : Array.Empty<string>(),
        ];
    }

    public async Task RemoveAsync(string name, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        var layer = (await catalogue.ForAsync(caller, cancellation)).Get(name);
        await using var connection = await database.ConnectAsync(cancellation);
        if (await connection.ExecuteAsync(new Sql("DELETE FROM heimdall.alert_boundaries WHERE layer = $1", layer.Name), cancellation) == 0)
        {
            throw new NotFoundException($"{layer.Name} is not among the boundary layers.");
        }
    }
}
