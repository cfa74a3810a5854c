using Heimdall.Domain.Scenarios;

namespace Heimdall.Data.Scenarios;

/// <summary>Lessons that leave their scenario, for another's plan or another server.</summary>
internal static class LessonExchange
{
    /// <summary>Each says in words which incident taught it, since a scenario's id means nothing elsewhere.</summary>
    public static async Task<List<Lesson>> WithOriginsAsync(RecordReader reader, List<StoredRecord> lessons)
    {
        var origins = (await reader.FindAsync(RecordKinds.Scenarios, [.. lessons.Select(lesson => lesson.Scenario).OfType<long>()])).ToDictionary(record => record.Id, record => Told(record.As<Scenario>()));
        return lessons.ConvertAll(record => record.As<Lesson>() is var lesson && lesson.Origin is null && record.Scenario is { } id ? lesson with { Origin = origins[id] } : lesson);
    }

    /// <summary>A lesson is known by its uid. One that came before is brought up to date, and one of a scenario here is left as it is.</summary>
    /// <returns>The lesson as it is stored, and whether it is new.</returns>
    public static async Task<(StoredRecord Lesson, bool IsNew)> ImportAsync(RecordTransaction transaction, StoredRecord given)
    {
        var same = await RecordRows.SelectAsync(transaction.Connection, given.Kind, "uid = $1", [given.Uid], transaction.Cancellation);
        return same switch
        {
            [] => (await transaction.AddAsync(given), true),
            [var hidden] when !transaction.Reader.Seen.ContainsKey(hidden.Audience) => (await transaction.AddAsync(given with { Uid = Guid.NewGuid() }), true),
            [var own] when own.Scenario is not null && own.Attributes["origin"] is null => (own, false),
            [var earlier, ..] => (await transaction.SaveAsync(earlier, earlier with { Attributes = given.Attributes }), false),
        };
    }

    private static string Told(Scenario scenario) =>
        $"{scenario.Name} ({scenario.HazardType.ToLowerInvariant()}{(scenario.HazardTime is { } time ? $", {time:yyyy-MM-dd}" : "")}{(scenario.IsExercise ? ", exercise" : "")})";
}
