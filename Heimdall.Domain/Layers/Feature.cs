namespace Heimdall.Domain.Layers;

/// <summary>One row of a layer.</summary>
/// <param name="Id">Unique in its layer, and never used again for another feature.</param>
/// <param name="Wkb">
/// The geometry, x (east) first whatever the CRS. It stays as bytes because most features pass through to a map
/// or a document without ever needing to be objects.
/// </param>
/// <param name="Values">One for each field, in the fields' order.</param>
internal sealed record Feature(long Id, byte[]? Wkb, object?[] Values);
