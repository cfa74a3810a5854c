using Heimdall.Domain.Faults;

namespace Heimdall.Data.Editing;

internal enum LockFault
{
    /// <summary>A feature is locked, and no lock was shown.</summary>
    Needed,

    /// <summary>The lock shown is none of the caller's, or not the one on the feature.</summary>
    Wrong,
    Expired,

    /// <summary>Not every feature could be locked.</summary>
    Taken,
}

internal sealed class LockException(LockFault fault, string message) : InputException(message)
{
    public LockFault Fault => fault;
}
