using Heimdall.Domain.Scenarios;

namespace Heimdall.Domain.Alerts;

/// <summary>A scenario's ratings in CAP's words, which SitRep shares.</summary>
internal static class ScenarioCodes
{
    public static AlertStatus StatusOf(Scenario scenario) => AlertCodes.Named<AlertStatus>(scenario.MessageStatus) ?? AlertStatus.Test;

    public static Urgency UrgencyOf(Scenario scenario) => AlertCodes.Named<Urgency>(scenario.Urgency) ?? Urgency.Unknown;

    /// <summary>By the impact, or without one by the risk level.</summary>
    public static AlertSeverity SeverityOf(Scenario scenario) => (scenario.Impact, scenario.RiskLevel?.ToLowerInvariant()) switch
    {
        (5, _) or (null, "very high") => AlertSeverity.Extreme,
        (4, _) or (null, "high") => AlertSeverity.Severe,
        (3, _) or (null, "medium" or "moderate") => AlertSeverity.Moderate,
        (1 or 2, _) or (null, "low" or "very low") => AlertSeverity.Minor,
        _ => AlertSeverity.Unknown,
    };

    public static int? ImpactOf(AlertSeverity? severity) => severity switch
    {
        AlertSeverity.Extreme => 5,
        AlertSeverity.Severe => 4,
        AlertSeverity.Moderate => 3,
        AlertSeverity.Minor => 2,
        _ => null,
    };

    /// <summary>Puts EXERCISE, TEST or the like before the words of whatever is not actual.</summary>
    public static string Marked(Scenario scenario, string text) =>
        scenario.IsExercise ? $"EXERCISE: {text}" : StatusOf(scenario) is var status and not AlertStatus.Actual ? $"{status.ToString().ToUpperInvariant()}: {text}" : text;
}
