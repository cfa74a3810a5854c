namespace Heimdall.Domain.Access;

internal enum Role
{
    /// <summary>Writes its own sensors.</summary>
    Provider,

    /// <summary>Reads, and files field reports.</summary>
    Responder,

    /// <summary>Edits layers and records, runs processes, sends alerts.</summary>
    Operator,

    /// <summary>Does everything, sees everything, and manages users.</summary>
    Admin,
}
