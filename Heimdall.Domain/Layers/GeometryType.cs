namespace Heimdall.Domain.Layers;

/// <summary>Numbered as in WKB. As a layer's type, <see cref="Any"/> means mixed or not yet known.</summary>
internal enum GeometryType
{
    Any,
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    GeometryCollection,
}

/// <summary>Numbered by dimension.</summary>
internal enum GeometryFamily
{
    Points,
    Lines,
    Areas,
}

internal static class GeometryTypes
{
    public static bool IsMulti(this GeometryType type) => type is >= GeometryType.MultiPoint and <= GeometryType.MultiPolygon;

    public static GeometryFamily? Family(this GeometryType type) =>
        type is GeometryType.Any or GeometryType.GeometryCollection ? null : (GeometryFamily)(((int)type - 1) % 3);

    public static GeometryType Multi(this GeometryFamily family) => GeometryType.MultiPoint + (int)family;

    /// <summary>The narrowest type that holds all of these. Single and multi forms together are no mix.</summary>
    public static GeometryType Common(IReadOnlyCollection<GeometryType> types) =>
        types.Select(type => type.Family()).Distinct().ToList() is not [{ } family] ? GeometryType.Any
        : types.Any(IsMulti) ? family.Multi()
        : types.First();
}
