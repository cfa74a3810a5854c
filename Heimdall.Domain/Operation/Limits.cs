namespace Heimdall.Domain.Operation;

/// <summary>The ceilings that an administrator can move. The configuration file explains each.</summary>
internal sealed record Limits
{
    public required int RequestMegabytes { get; init; }

    public required int QuerySeconds { get; init; }

    public required int ImageSidePixels { get; init; }

    public required int TileCacheMegabytes { get; init; }

    public required int UnzippedMegabytes { get; init; }

    public required int GdalSeconds { get; init; }

    public required int GdalMegabytes { get; init; }
}
