using System.Text.Json.Nodes;

namespace Heimdall.Domain.Corrections;

internal enum CorrectionState
{
    Standing,

    /// <summary>What was computed has got worse since, or can no longer be compared.</summary>
    Review,

    /// <summary>Its feature is not in the latest run. It applies again if the feature returns.</summary>
    Dormant,

    /// <summary>Withdrawn, or replaced by a later one.</summary>
    Ended,
}

/// <summary>What an operator said of one field of one feature. Its JSON is a public contract.</summary>
/// <param name="Id">Its own number.</param>
/// <param name="Layer">The result layer.</param>
/// <param name="Feature">The value of the layer's id field, or else the feature's id.</param>
/// <param name="Field">The field corrected.</param>
/// <param name="Value">What the operator gave.</param>
/// <param name="Computed">What was computed at that time.</param>
/// <param name="ComputedNow">What the latest run computed.</param>
/// <param name="Shown">What the layer holds.</param>
/// <param name="State">How it stands.</param>
/// <param name="Author">Who made it.</param>
/// <param name="Time">When.</param>
/// <param name="Reason">Why, in the author's words.</param>
/// <param name="Ended">When it was withdrawn or replaced.</param>
/// <param name="EndedBy">By whom.</param>
internal sealed record Correction(
    long Id, string Layer, string Feature, string Field, JsonNode? Value, JsonNode? Computed, JsonNode? ComputedNow, JsonNode? Shown,
    CorrectionState State, string Author, DateTime Time, string? Reason, DateTime? Ended, string? EndedBy);
