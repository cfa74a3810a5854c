using System.Text.Json.Nodes;
using Heimdall.Data.Access;
using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Scenarios;
using Heimdall.Domain.Times;
using Npgsql;

namespace Heimdall.Data.Scenarios;

/// <summary>Changes to scenarios and their records. Attributes must have been read by their kind; the links are checked here.</summary>
internal sealed class RecordTransaction
{
    /// <summary>Of the change feed.</summary>
    public const string Subject = "scenarios";

    private readonly HashSet<RecordKind> changed = [];

    private RecordTransaction(LayerTransaction layers, RecordReader reader) => (Layers, Reader) = (layers, reader);

    public LayerTransaction Layers { get; }

    public RecordReader Reader { get; }

    public NpgsqlConnection Connection => Layers.Connection;

    public CancellationToken Cancellation => Reader.Cancellation;

    public static async Task<RecordTransaction> BeginAsync(LayerTransaction layers, CancellationToken cancellation)
    {
        await layers.Connection.HoldAsync(LockSpace.Layer, RecordLayers.LockName(RecordKinds.Scenarios.Name), cancellation);
        return new(layers, await RecordReader.OpenAsync(layers.Connection, layers.Caller, cancellation));
    }

    /// <summary>An operator may hand something to a group that they are not in, and is then shown what they made.</summary>
    public async Task<int> AudienceAsync(Visibility visibility)
    {
        var audience = await Audiences.IdAsync(Connection, visibility, Cancellation);
        Reader.Seen.TryAdd(audience, visibility);
        return audience;
    }

    /// <summary>For rows that were written by other means.</summary>
    public void Changed(RecordKind kind) => changed.Add(kind);

    /// <summary>The draft's id is not used. A record gets the present time if it has none, and a plan the present situation.</summary>
    public async Task<StoredRecord> AddAsync(StoredRecord draft)
    {
        var (kind, owners) = (draft.Kind, await OwnersAsync(draft));
        var defaults = new JsonObject();
        if (kind != RecordKinds.Scenarios && draft.Attributes["time"] is null)
        {
            defaults["time"] = IsoTime.Format(IsoTime.Now);
        }

        if (kind == RecordKinds.ResponsePlans && draft.Attributes["situation"] is null)
        {
            defaults["situation"] = await ScenarioAssessments.SituationAsync(Reader, owners[RecordKinds.Scenarios.Singular]);
        }

        var record = draft with
        {
            Id = (await RecordRows.NewIdsAsync(Connection, kind, 1, Cancellation)).Dequeue(),
            Attributes = kind.Changed(draft.Attributes, defaults),
            Owners = owners,
            Author = Layers.Caller.Name,
            Audience = draft.Audience == 0 ? await AudienceAsync(Visibility.SignedIn) : draft.Audience,
        };
        await RecordRows.InsertAsync(Connection, [record], Cancellation);
        return await WrittenAsync(null, record);
    }

    public async Task<StoredRecord> SaveAsync(StoredRecord before, StoredRecord after)
    {
        after = after with { Owners = await OwnersAsync(after) };
        if (JsonNode.DeepEquals(before.Attributes, after.Attributes) && before.Audience == after.Audience && before.Kind.Owners.All(owner => before.Owner(owner) == after.Owner(owner)))
        {
            return before;
        }

        await GuardAsync(before);
        await RecordRows.UpdateAsync(Connection, after, Cancellation);
        return await WrittenAsync(before, after);
    }

    public async Task RemoveAsync(StoredRecord record)
    {
        await GuardAsync(record);
        await ReleaseAsync(record.Kind, [record.Id]);
        await Connection.ExecuteAsync(new Sql($"DELETE FROM {record.Kind.Table()} WHERE fid = $1", record.Id), Cancellation);
        await RecordRows.RecordChangeAsync(Layers, record, null, Cancellation);
    }

    /// <summary>Before records are deleted. A scenario's lesson that another's plan draws on outlives it.</summary>
    public async Task ReleaseAsync(RecordKind kind, long[] ids)
    {
        changed.UnionWith(RecordKinds.All.Where(other => other == kind || other.Owners.Contains(kind)));
        if (kind == RecordKinds.Scenarios)
        {
            await Connection.ExecuteAsync(
                new Sql(
                    """
                    UPDATE heimdall_records.lessonslearnt AS lesson SET scenario = NULL, origin = coalesce(lesson.origin, own.name)
                    FROM heimdall_records.scenarios AS own WHERE own.fid = lesson.scenario AND own.fid = ANY($1) AND EXISTS (
                        SELECT FROM heimdall_records.plan_lessons JOIN heimdall_records.responseplans AS plan ON plan.fid = owner WHERE other = lesson.fid AND plan.scenario <> ALL($1))
                    """,
                    [ids]),
                Cancellation);
        }
    }

    /// <summary>Links to what the caller does not see stay as they are.</summary>
    public async Task LinkAsync(RecordLink link, long owner, IReadOnlyList<long> others)
    {
        var present = (await Reader.LinkedIdsAsync(link, [owner]))[owner].ToList();
        var found = await Reader.FindAsync(link.Other, others);
        if (others.Except(found.Select(other => other.Id)).ToList() is [var missing, ..])
        {
            throw new NotFoundException($"There is no {link.Other.Noun} {missing}.");
        }

        if (link.Owner == link.Other && others.Contains(owner))
        {
            throw new InputException($"A {link.Owner.Noun} cannot be related to itself.");
        }

        var count = await Connection.ExecuteAsync(new Sql($"DELETE FROM {link.Table} WHERE owner = $1 AND other = ANY($2)", owner, present.Except(others).ToArray()), Cancellation)
            + await Connection.ExecuteAsync(new Sql($"INSERT INTO {link.Table} SELECT $1, unnest($2) ON CONFLICT DO NOTHING", owner, others.ToArray()), Cancellation);
        await (count > 0 ? TouchAsync(Connection, link.Owner, owner, Cancellation) : Task.CompletedTask);
    }

    /// <summary>Gives a record a new revision, for a change to its links.</summary>
    public static Task TouchAsync(NpgsqlConnection connection, RecordKind kind, long id, CancellationToken cancellation) =>
        connection.ExecuteAsync(new Sql($"UPDATE {kind.Table()} SET modified = DEFAULT WHERE fid = $1", id), cancellation);

    /// <summary>Records that link to each other must be of one scenario, whichever of the two has just changed.</summary>
    public async Task CheckLinksAsync(RecordKind kind, long[] ids)
    {
        var pairs = RecordKinds.OfScenario.SelectMany(own => own.Owners.Skip(1).Select(owner => (Own: own, Owner: owner)));
        foreach (var (own, owner) in pairs.Where(pair => pair.Own == kind || pair.Owner == kind))
        {
            var strays = new Sql(
                $"SELECT own.fid, owner.fid FROM {own.Table()} AS own JOIN {owner.Table()} AS owner ON owner.fid = own.{owner.Singular} WHERE own.scenario <> owner.scenario AND {(own == kind ? "own" : "owner")}.fid = ANY($1) LIMIT 1",
                [ids]);
            if (await Connection.ListAsync(strays, row => (Own: row.GetInt64(0), Owner: row.GetInt64(1)), Cancellation) is [var stray])
            {
                throw new ConflictException(own == kind
                    ? $"The {owner.Noun} {stray.Owner} belongs to another scenario than this {own.Noun}."
                    : $"The {own.Noun} {stray.Own} links to this {owner.Noun}, which therefore cannot move to another scenario.");
            }
        }
    }

    /// <summary>With the scenario that follows from the others, if none is given.</summary>
    public async Task<Dictionary<string, long>> OwnersAsync(StoredRecord record)
    {
        var owners = record.Owners.ToDictionary();
        foreach (var kind in record.Kind.Owners)
        {
            if (record.Owner(kind) is { } id && (await Reader.GetAsync(kind, id)).Scenario is { } scenario)
            {
                owners.TryAdd(RecordKinds.Scenarios.Singular, scenario);
            }
        }

        return owners.Count > 0 || record.Kind == RecordKinds.Scenarios || record.Kind == RecordKinds.LessonsLearnt
            ? owners
            : throw new InputException($"A {record.Kind.Noun} needs its scenario.") { Locator = RecordKinds.Scenarios.Singular };
    }

    public async Task PublishAsync()
    {
        // The other layers are there for whoever sees a scenario.
        foreach (var kind in RecordKinds.All.Where(kind => kind.Place is not null && (changed.Contains(kind) || changed.Contains(RecordKinds.Scenarios))))
        {
            await RecordLayers.RefreshAsync(Layers, Draft(kind), Cancellation);
        }

        Layers.Changes(Subject);
    }

    /// <summary>Every family is declared, so that a client has a layer of lines to draw the first one in.</summary>
    private static Layer Draft(RecordKind kind) => kind.Layer with
    {
        Title = $"{char.ToUpperInvariant(kind.Name[0])}{kind.Name[1..]}",
        Abstract = kind == RecordKinds.Scenarios ? "Real and simulated incidents." : $"The {kind.Name} of scenarios. The field scenario holds the scenario's id.",
        Families = [.. Enum.GetValues<GeometryFamily>().Where(family => kind != RecordKinds.Scenarios || family != GeometryFamily.Lines)],
        Styles = [kind.Name],
    };

    private Task GuardAsync(StoredRecord record) => new FeatureLocks(Layers).GuardAsync(null, record.Kind.Layer, [record.Id], Cancellation);

    private async Task<StoredRecord> WrittenAsync(StoredRecord? before, StoredRecord after)
    {
        await CheckLinksAsync(after.Kind, [after.Id]);
        await RecordRows.RecordChangeAsync(Layers, before, after, Cancellation);
        changed.Add(after.Kind);
        return await Reader.GetAsync(after.Kind, after.Id);
    }
}
