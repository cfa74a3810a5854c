namespace Heimdall.Domain.Access;

/// <summary>What a role may do beyond reading. Each subject adds its own.</summary>
internal enum Permission
{
    EditLayers,
    RunProcesses,
    SendAlerts,
    ManageUsers,

    /// <summary>A provider's reaches only its own.</summary>
    WriteSensors,
}
