namespace Heimdall.Domain.Faults;

/// <summary>Something is wrong with the installation. The message is for its administrator, never for remote callers.</summary>
internal sealed class SetupException(string message, Exception? cause = null) : Exception(message, cause);
