namespace Heimdall.Domain.Faults;

/// <summary>The caller's role does not allow the action.</summary>
internal sealed class AccessDeniedException(string message) : Exception(message);
