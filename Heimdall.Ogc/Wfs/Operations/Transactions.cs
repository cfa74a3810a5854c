using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>An action, and the features that it made or changed.</summary>
internal sealed record ActionResult(TransactionAction Action, long[] Features)
{
    public IEnumerable<string> Ids => Features.Select(feature => $"{Action.TypeName}.{feature}");
}

/// <summary>Transaction. The actions run in order, each on what those before it left, and all of them take effect or none.</summary>
internal sealed class Transactions(LayerEditor editor, QueryResolver resolver, ValueReader reader)
{
    public Task<List<ActionResult>> RunAsync(Transaction request, FeatureTypes types, CancellationToken cancellation) => editor.RunEditsAsync(types, async edits =>
    {
        await edits.HoldAsync(request.Actions.Select(action => TypeOf(action, types)), cancellation);
        if (request.LockId is not null)
        {
            await edits.Locks.RenewAsync(request.LockId, null, cancellation);
        }

        List<ActionResult> results = [];
        foreach (var action in request.Actions)
        {
            results.Add(new(action, await RunAsync(action, request, edits, cancellation)));
        }

        if (request is { LockId: not null, ReleasesAll: true })
        {
            await edits.Locks.ReleaseAsync(request.LockId, cancellation);
        }

        return results;
    }, cancellation);

    private static Layer TypeOf(TransactionAction action, FeatureTypes types) => action.Kind is ActionKind.Insert or ActionKind.Replace && types.Find(action.TypeName) is null
        ? throw new OwsException(XmlTransaction.InvalidValue, $"There is no feature type {Excerpt.Of(action.TypeName)}.", action.Handle ?? action.TypeName)
        : types.Get(action.TypeName);

    private static async Task<long?> GivenIdAsync(TransactionAction insert, LayerEdit edit, CancellationToken cancellation) =>
        insert.Ids != IdGeneration.GenerateNew && ResourceId.Parse(insert.GivenId ?? "") is var id && id.CanBeIn(insert.TypeName) && await edit.ClaimAsync(id.Number!.Value, cancellation) ? id.Number
        : insert.Ids != IdGeneration.UseExisting ? null
        : throw OwsException.Invalid("idgen", $"The id {Excerpt.Of(insert.GivenId)} cannot be used. It must be {insert.TypeName}, a dot, and a number above all that the layer has had.");

    private async Task<long[]> RunAsync(TransactionAction action, Transaction request, EditTransaction edits, CancellationToken cancellation)
    {
        var (layer, edit) = (edits.LayerOf(action.TypeName), edits.EditOf(action.TypeName));
        var values = await reader.ReadAsync(action, layer, request.Version, cancellation);
        if (action.Kind == ActionKind.Insert)
        {
            return [await edit.InsertAsync(values, await GivenIdAsync(action, edit, cancellation), cancellation)];
        }

        var filter = await resolver.EditFilterAsync(action.Filter, layer, request.Version, cancellation);
        var features = await edits.MatchAsync(new FeatureQuery(layer) { Filter = filter }, cancellation);

        // WFS 1.0 has no totals, so its client would take a change to a feature that another has deleted for saved.
        if (request.Version == WfsVersion.V100 && action.Kind == ActionKind.Update && filter is Filter.Ids && features.Length == 0)
        {
            throw OwsException.Invalid(action.Handle ?? "filter", $"Nothing was changed, because a feature to update is not in {layer.Name}. It may have been deleted.");
        }

        await edits.Locks.GuardAsync(request.LockId, layer, features, cancellation);
        await (action.Kind == ActionKind.Delete
            ? edit.DeleteAsync(features, layer.Part, cancellation)
            : edit.UpdateAsync(features, layer.Part, action.Kind == ActionKind.Replace ? values.Completed(layer) : values, cancellation));
        if (request is { LockId: not null, ReleasesAll: false })
        {
            await edits.Locks.ReleaseAsync(request.LockId, layer, features, cancellation);
        }

        return features;
    }
}
