namespace Heimdall.Domain.Faults;

/// <summary>The thing does not exist, or the caller may not see it. The two must read alike.</summary>
internal sealed class NotFoundException(string message) : InputException(message);
