namespace Heimdall.Data.ReferenceSystems;

/// <summary>Distances on the ellipsoid, in metres, between shapes in longitude and latitude.</summary>
internal static class GroundSql
{
    /// <summary>On a sphere a shape larger than a hemisphere has no clear inside, so what touches is decided in the plane.</summary>
    public static string Distance(string left, string right) => $"CASE WHEN ST_DWithin({left}, {right}, 0) THEN 0 ELSE ST_Distance({Geography(left)}, {Geography(right)}) END";

    public static string IsWithin(string left, string right, string metres) => $"ST_DWithin({Geography(left)}, {Geography(right)}, {metres})";

    /// <summary>PostGIS refuses an edge between opposite points of the Earth, such as the side of a box around the world.</summary>
    public static string Geography(string shape) => $"ST_Segmentize({shape}, 1)::geography";
}
