using Heimdall.Data.Alerts;
using Heimdall.Data.Scenarios;
using Heimdall.Domain.Access;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Scenarios;
using NetTopologySuite.Geometries;

namespace Heimdall.Server.AlertDrafts;

/// <summary>What an assessment or a sensor event gives to a draft.</summary>
/// <param name="Draft">With the items that follow from it.</param>
/// <param name="Visibility">That of all that it was made from.</param>
/// <param name="Hazard">In longitude and latitude.</param>
/// <param name="Caption">What the hazard's shape is, for the map's legend.</param>
/// <param name="Outline">Of the alert's area.</param>
/// <param name="Places">The boundaries that it touches.</param>
internal sealed record Picture(Draft Draft, Visibility Visibility, Geometry Hazard, string Caption, Geometry Outline, TouchedPlaces Places)
{
    /// <summary>What a sender should know of the area, and of the figures that go with it.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public static AlertEvent? EventOf(string? hazardType) => HazardWords.TypeIn(hazardType) switch
    {
        Scenario.ForestFire => AlertEvent.ForestFire,
        Scenario.Flood => AlertEvent.Flood,
        Scenario.FlashFlood => AlertEvent.FlashFlood,
        Scenario.Landslide => AlertEvent.Landslide,
        _ => null,
    };

    /// <summary>Every scenario counts for the status, hidden ones too. The draft joins one only if the caller sees it and there is no doubt which.</summary>
    public static async Task<(Draft Draft, Visibility Visibility, Scenario? Joined)> InScenariosAsync(DraftTransaction transaction, Draft draft, bool isFiction, string condition, params object?[] values)
    {
        var everyone = await RecordReader.OpenAsync(transaction.Connection, Caller.CommandLine, transaction.Cancellation);
        var all = (await everyone.WhereAsync(RecordKinds.Scenarios, condition, values)).ConvertAll(stored => (Scenario: stored.As<Scenario>(), Visibility: everyone.Seen[stored.Audience]));
        var marked = all.Aggregate(draft with { IsOfExercise = isFiction }, (so, each) => so.Of(each.Scenario)) with { Scenario = null, Origins = [.. all.Select(each => each.Scenario.Id)] };
        if (marked.IsOfExercise)
        {
            marked = marked with { Status = AlertStatus.Exercise };
            transaction.Warnings.Add("It comes of an exercise, so its status is Exercise and cannot be made Actual.");
        }

        return all.FindAll(each => transaction.Caller.Sees(each.Visibility) && each.Scenario.IsExercise == marked.IsOfExercise) is [var only]
            ? (marked with { Scenario = only.Scenario.Id }, only.Visibility, only.Scenario)
            : (marked, Visibility.SignedIn, null);
    }

    public static bool IsFiction(string? title) => title?.StartsWith(Demo.Exercise.Mark, StringComparison.Ordinal) == true;
}
