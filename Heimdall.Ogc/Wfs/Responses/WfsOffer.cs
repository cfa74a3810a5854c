using Heimdall.Data.Editing;
using Heimdall.Domain.Corrections;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using Heimdall.Domain.ReferenceSystems;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wfs.Responses;

/// <summary>What the service offers one caller. Editing is offered only to those who may, since clients show their tools by it.</summary>
internal sealed record WfsOffer(ServiceIdentity Identity, IReadOnlyList<Layer> Types, WfsLinks Links, bool MayEdit)
{
    public static string NameOf(Layer layer) => $"{Xmlns.HeimdallPrefix}:{layer.Name}";

    /// <summary>Its own first. Any other can be asked for too.</summary>
    public static IEnumerable<int> SystemsOf(Layer layer) => new[] { layer.Srid, Crs.LonLat, Crs.WebMercator }.Distinct();

    /// <summary>Clients trust the box, so a layer with nothing in it yet gets one that any later feature will be inside.</summary>
    public static Box BoundsOf(Layer layer) =>
        layer.LonLatExtent is { } extent && Box.World.Grown(1e-6, 1e-6).Covers(extent) && extent.Within(Box.World) is { IsEmpty: false } known ? known : Box.World;

    /// <summary>As WFS 1 names them.</summary>
    public string[] OperationsOn(Layer layer) =>
        MayEdit && EditTransaction.IsEditable(layer) ? ["Query", "Insert", "Update", "Delete", "Lock"]
        : MayEdit && layer.TakesCorrections() ? ["Query", "Update", "Lock"]
        : ["Query"];
}
