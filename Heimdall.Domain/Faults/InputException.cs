namespace Heimdall.Domain.Faults;

/// <summary>A mistake in what the caller gave. The message names the cause and the remedy, and is safe to show.</summary>
internal class InputException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>The parameter, field or element at fault, for protocols that report one.</summary>
    public string? Locator { get; init; }
}
