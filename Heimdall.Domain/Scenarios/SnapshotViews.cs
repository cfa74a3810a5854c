namespace Heimdall.Domain.Scenarios;

/// <summary>What depends on who reads a snapshot, and so is not stored with it.</summary>
internal static class SnapshotViews
{
    /// <summary>
    /// Puts what happened to the reader's assessments before the evolution's other sentences. <paramref name="earlier"/> names theirs in the snapshot before.
    /// The sentences of one that was received have been through this on their own server.
    /// </summary>
    public static Snapshot Narrated(this Snapshot snapshot, IReadOnlyList<string> earlier, bool isReceived)
    {
        if (snapshot.Evolution is not { } evolution)
        {
            return snapshot;
        }

        IEnumerable<string> Told(AssessmentState state) => (state.Summary.Name, state.Evolution) switch
        {
            (var name, null) => [$"{name}: {(earlier.Contains(name) ? "could not be compared with its earlier state" : "assessment added")}; it gives {SituationText.Figures(state.Summary)}."],
            (var name, { From.Name: var other } change) when other != name => change.Sentences.Select(PlainWords.Of).Select(sentence => $"{name}, against {other}: {sentence}"),
            (var name, var change) => change.Sentences.Select(PlainWords.Of).Select(sentence => snapshot.Assessments.Count > 1 ? $"{name}: {sentence}" : sentence),
        };
        var gone = earlier.Except(snapshot.Assessments.Select(state => state.Summary.Name)).Select(name => $"{name}: this assessment no longer belongs to the scenario.");
        var sentences = isReceived ? evolution.Sentences : snapshot.Assessments.SelectMany(Told).Concat(gone).Concat(evolution.Sentences);
        return snapshot with { Evolution = evolution with { Sentences = [.. sentences.DefaultIfEmpty("Nothing changed.")] } };
    }

    /// <summary>A scenario may be public, but its officers' names are not.</summary>
    public static Snapshot WithoutAuthors(this Snapshot snapshot)
    {
        static T Unsigned<T>(T record)
            where T : ScenarioRecord => record with { Author = null };

        var dossier = snapshot.Dossier;
        return snapshot with
        {
            Author = null,
            Dossier = new(Unsigned(dossier.Scenario))
            {
                ResponsePlans = [.. dossier.ResponsePlans.Select(Unsigned)],
                Decisions = [.. dossier.Decisions.Select(Unsigned)],
                Measures = [.. dossier.Measures.Select(Unsigned)],
                LessonsLearnt = [.. dossier.LessonsLearnt.Select(Unsigned)],
            },
        };
    }
}
