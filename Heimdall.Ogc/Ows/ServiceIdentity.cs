namespace Heimdall.Ogc.Ows;

/// <summary>How the installation presents itself in capabilities documents.</summary>
internal sealed record ServiceIdentity(string Title, string Abstract, string? Organisation, string? Email);
