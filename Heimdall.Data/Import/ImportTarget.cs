using Heimdall.Data.Layers;
using Heimdall.Domain.Access;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Import;

internal enum ImportMode
{
    Create,
    Append,
    Replace,
}

/// <summary>What a file's layers are to become. Whatever is null stays as an existing layer has it.</summary>
internal sealed record ImportTarget
{
    /// <summary>The layer's name; for a file of several, the start of each name.</summary>
    public string? Name { get; init; }

    public ImportMode Mode { get; init; }

    public Filter? Where { get; init; }

    public string? IdField { get; init; }

    public string? Title { get; init; }

    public Visibility? Visibility { get; init; }

    /// <summary>Gives each layer a style just before it is published.</summary>
    public Func<LayerTransaction, Layer, CancellationToken, Task<(Layer Layer, IReadOnlyList<string> Warnings)>>? Style { get; init; }
}
