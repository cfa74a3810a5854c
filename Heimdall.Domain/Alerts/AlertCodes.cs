namespace Heimdall.Domain.Alerts;

// The members are spelt as CAP spells them, and are written and read by those names.
internal enum AlertStatus
{
    Actual,
    Exercise,
    System,
    Test,
    Draft,
}

internal enum MessageType
{
    Alert,
    Update,
    Cancel,
    Ack,
    Error,
}

internal enum AlertScope
{
    Public,
    Restricted,
    Private,
}

internal enum AlertCategory
{
    Geo,
    Met,
    Safety,
    Security,
    Rescue,
    Fire,
    Health,
    Env,
    Transport,
    Infra,
    CBRNE,
    Other,
}

internal enum ResponseType
{
    Shelter,
    Evacuate,
    Prepare,
    Execute,
    Avoid,
    Monitor,
    Assess,
    AllClear,
    None,
}

internal enum Urgency
{
    Immediate,
    Expected,
    Future,
    Past,
    Unknown,
}

internal enum AlertSeverity
{
    Extreme,
    Severe,
    Moderate,
    Minor,
    Unknown,
}

internal enum Certainty
{
    Observed,
    Likely,
    Possible,
    Unlikely,
    Unknown,
}

internal static class AlertCodes
{
    /// <summary>In any letter case. Unlike <see cref="Enum.TryParse{T}(string, out T)"/>, it takes no number and no list.</summary>
    public static T? Named<T>(string? word)
        where T : struct, Enum =>
        Enum.GetValues<T>().Select(code => (T?)code).FirstOrDefault(code => $"{code}".Equals(word?.Replace(" ", "", StringComparison.Ordinal), StringComparison.OrdinalIgnoreCase));
}
