using System.Globalization;
using System.Text.Json.Nodes;
using Heimdall.Data.Editing;
using Heimdall.Data.Impact;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Corrections;

/// <summary>Operators' corrections of what assessments computed.</summary>
internal sealed class CorrectionStore(Database database, LayerStore layers, LayerCatalogue catalogue, AssessmentStore assessments)
{
    private const int MaxReason = 2000;

    /// <summary>Corrects fields of the feature with that id. A value that the layer already shows is passed over, unless its correction needs review.</summary>
    /// <returns>All the feature's corrections.</returns>
    public Task<List<Correction>> CorrectAsync(string layer, long feature, JsonObject values, string? reason, Caller caller, CancellationToken cancellation) =>
        CorrectAsync(layer, feature.ToString(CultureInfo.InvariantCulture), _ => Task.FromResult<long?>(feature), values, reason, caller, cancellation);

    /// <summary>The same, for the feature with that value in the layer's id field; in a layer without one, with that id.</summary>
    public Task<List<Correction>> CorrectAsync(string layer, string feature, JsonObject values, string? reason, Caller caller, CancellationToken cancellation) =>
        CorrectAsync(layer, feature, correction => correction.FindAsync(feature, cancellation), values, reason, caller, cancellation);

    /// <summary>Those that have not ended, oldest first.</summary>
    public Task<List<Correction>> ListAsync(string assessment, Caller caller, CancellationToken cancellation) => ListAsync(assessment, withEnded: false, caller, cancellation);

    public async Task<List<Correction>> ListAsync(string assessment, bool withEnded, Caller caller, CancellationToken cancellation)
    {
        await assessments.GetAsync(assessment, caller, cancellation);
        await using var connection = await database.ConnectAsync(cancellation);
        return (await CorrectionRows.SelectAsync(connection, "assessment = $1 AND ($2 OR ended IS NULL)", [assessment, withEnded], cancellation)).ConvertAll(row => row.Correction);
    }

    /// <summary>The computed value shows again.</summary>
    public async Task WithdrawAsync(string assessment, long id, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        var correction = (await ListAsync(assessment, caller, cancellation)).Find(each => each.Id == id) ?? throw new NotFoundException($"{assessment} has no correction {id}.");
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        if (await transaction.LockAsync(correction.Layer, cancellation) is { } layer && layer.Assessment == assessment && layer.TakesCorrections())
        {
            await new LayerCorrection(transaction, layer).WithdrawAsync(correction, cancellation);
            await transaction.PublishAsync(layer, cancellation);
        }
        else
        {
            await CorrectionRows.EndAsync(transaction.Connection, id, caller.Name, cancellation);
        }

        await transaction.CommitAsync(CancellationToken.None);
    }

    private static Dictionary<Field, object?> Read(Layer layer, JsonObject values)
    {
        var read = new Dictionary<Field, object?>();
        foreach (var (name, json) in values)
        {
            var field = layer.GetField(name);
            if (!read.TryAdd(field, json is null or JsonValue ? CorrectionRows.Value(field, json) : throw new InputException($"{field.Name} holds one value, not a list or an object.")))
            {
                throw new InputException($"{field.Name} is given twice, and holds one value.");
            }
        }

        return read.Count > 0 ? read : throw new InputException("Give at least one field and its value.");
    }

    private async Task<List<Correction>> CorrectAsync(
        string name, string feature, Func<LayerCorrection, Task<long?>> find, JsonObject values, string? reason, Caller caller, CancellationToken cancellation)
    {
        caller.Demand(Permission.EditLayers);
        if (reason?.Length > MaxReason || $"{reason}{feature}".Contains('\0', StringComparison.Ordinal))
        {
            throw new InputException($"A reason can have {MaxReason:N0} characters, and no text can hold a NUL.");
        }

        var missing = new NotFoundException($"There is no layer {Excerpt.Of(name)}.");
        var known = (await catalogue.ForAsync(caller, cancellation)).Find(name) ?? throw missing;
        await using var transaction = await layers.BeginAsync(caller, cancellation);
        var layer = await transaction.LockAsync(EditTransaction.StoredName(known), cancellation) ?? throw missing;
        var correction = layer.TakesCorrections() ? new LayerCorrection(transaction, layer)
            : throw new InputException($"{layer.Name} takes no corrections: only the results of an assessment do, and not its hazard.");
        if (await find(correction) is not { } id || !await transaction.Connection.ScalarAsync<bool>(new Sql($"SELECT TRUE FROM {layer.TableSql()} WHERE fid = $1", id), cancellation))
        {
            throw new NotFoundException($"{layer.Name} has no feature {Excerpt.Of(feature)}. It may no longer be at risk.");
        }

        await new FeatureLocks(transaction).GuardAsync(null, layer, [id], cancellation);
        var corrections = await correction.CorrectAsync([id], Read(layer, values), reason, confirms: true, cancellation);
        await transaction.PublishAsync(layer, cancellation);
        await transaction.CommitAsync(CancellationToken.None);
        return corrections;
    }
}
