using Heimdall.Data.Access;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Access;
using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Matching;

/// <summary>Every scenario that a caller sees, with only what tells one from another.</summary>
internal sealed class ScenarioList(Database database)
{
    public async Task<List<Scenario>> ForAsync(Caller caller, CancellationToken cancellation)
    {
        await using var connection = await database.ConnectAsync(cancellation);
        return await connection.ListAsync(
            new Sql($"SELECT name, type, hazardtype, fid, hazardtime, affectedarea FROM {MatchRows.Table}($1) ORDER BY fid", await Audiences.SeenAsync(connection, caller, cancellation)),
            row => new Scenario(row.GetString(0), row.GetString(1), row.GetString(2)) { Id = row.GetInt64(3), HazardTime = row.Optional<DateTime?>(4), AffectedArea = row.Optional<double?>(5) },
            cancellation);
    }
}
