using System.Xml.Linq;
using Heimdall.Data.Gml;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.ReferenceSystems;

namespace Heimdall.Ogc.Fes;

/// <summary>What a filter's meaning depends on besides its own text. The reference systems are fetched first, so that reading need not wait.</summary>
internal sealed record FesContext(IReadOnlyDictionary<int, Crs> Systems)
{
    private const int MaxSystems = 10;

    /// <summary>Of geometries that name none. Without it they are in the layer's CRS, east first.</summary>
    public CrsName? DefaultCrs { get; private init; }

    /// <summary>The layer being filtered. When it is given, a path through another layer is refused.</summary>
    public string? LayerName { get; init; }

    /// <summary>Whether gml:name and its like are looked up, which only the database can do. Otherwise they have no value.</summary>
    public bool HasGmlProperties { get; init; }

    /// <summary>For WFS 1.0, whose coordinates are east first however the CRS is spelled.</summary>
    public bool IsAlwaysEastFirst { get; init; }

    /// <summary>Looks up the default CRS and every one that is named inside <paramref name="scope"/>.</summary>
    public static async Task<FesContext> ForAsync(XElement? scope, CrsRegister register, CrsName? defaultCrs, CancellationToken cancellation)
    {
        var named = scope?.DescendantsAndSelf().Attributes("srsName").Select(name => CrsName.TryParse(name.Value)) ?? [];
        var srids = named.Append(defaultCrs).OfType<CrsName>().Select(name => name.Srid).Distinct().ToList();
        if (srids.Count > MaxSystems)
        {
            throw new InputException($"The filter names more than {MaxSystems} reference systems.");
        }

        Dictionary<int, Crs> systems = [];
        foreach (var srid in srids)
        {
            systems[srid] = await register.GetAsync(srid, cancellation);
        }

        return new FesContext(systems) { DefaultCrs = defaultCrs };
    }

    public Expression.Shape ShapeOf(XElement geometry)
    {
        if (GmlGeometryReader.IsBox(geometry))
        {
            return ShapeOf(GmlGeometryReader.ReadBox(geometry), GmlGeometryReader.CrsOf(geometry));
        }

        var written = GmlGeometryReader.Read(geometry);
        var name = written.Crs ?? DefaultCrs;
        return new(written.EastFirst(IsNorthFirst(name)), name?.Srid);
    }

    /// <summary>Takes a box with its axes as written.</summary>
    public Expression.Shape ShapeOf(Box written, CrsName? name)
    {
        name ??= DefaultCrs;
        var box = IsNorthFirst(name) ? new Box(written.MinY, written.MinX, written.MaxY, written.MaxX) : written;
        return BoxShape.Of(box, name?.Srid, name is not null && Find(name).IsGeographic);
    }

    private bool IsNorthFirst(CrsName? name) => !IsAlwaysEastFirst && name is not null && name.IsNorthFirst(Find(name));

    private Crs Find(CrsName name) => Systems.GetValueOrDefault(name.Srid) ?? throw new InputException($"The CRS {Excerpt.Of(name.Text)} cannot be used here.");
}
