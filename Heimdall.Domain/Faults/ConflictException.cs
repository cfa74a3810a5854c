namespace Heimdall.Domain.Faults;

/// <summary>What was asked is well formed, but contradicts what is stored.</summary>
internal sealed class ConflictException(string message) : InputException(message);

/// <summary>The caller meant to change a state that someone else has changed since.</summary>
internal sealed class OutdatedException(string message) : InputException(message);
