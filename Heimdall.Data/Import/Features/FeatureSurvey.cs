using Heimdall.Data.Import.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Geometries;
using Heimdall.Domain.Layers;
using NetTopologySuite.Geometries;

namespace Heimdall.Data.Import.Features;

/// <summary>The first pass over a layer: shows each value to its column, and notes what is odd about the features.</summary>
internal sealed class FeatureSurvey(FeatureSource source, bool checksValidity)
{
    private const string NoGeometry = "Features with no geometry, which are kept but lie nowhere";

    private readonly Dictionary<string, (long Count, long First)> oddities = [];

    public Outermost Outermost { get; } = new(source.PlaceName);

    public IEnumerable<string> Warnings => oddities
        .Where(oddity => source.HasGeometry || oddity.Key != NoGeometry)
        .Select(oddity => $"{oddity.Key}: {oddity.Value.Count:N0}, the first at {source.PlaceName} {oddity.Value.First}.")
        .Concat(source.RingsClosed == 0 ? [] : [$"Rings that did not end at their start were closed: {source.RingsClosed:N0}."]);

    public Feature See(SourceFeature feature)
    {
        for (var i = 0; i < feature.Values.Length; i++)
        {
            if (feature.Values[i] is string text && text.AsSpan().ContainsAny('\0', '\uFFFD'))
            {
                Note("Values with characters that could not be read, and are stored as \uFFFD", feature);
                feature.Values[i] = text.Replace('\0', '\uFFFD');
            }

            if (feature.Values[i] is { } value)
            {
                source.Columns[i].See(value);
            }
        }

        return new Feature(feature.Place, WkbOf(feature), feature.Values);
    }

    private byte[]? WkbOf(SourceFeature feature)
    {
        if (feature.Geometry is not { IsEmpty: false } geometry)
        {
            Note(NoGeometry, feature);
            return null;
        }

        var positions = new Positions();
        geometry.Apply(positions);
        if (!positions.AreFinite)
        {
            throw new InputException($"A coordinate of {source.PlaceName} {feature.Place} is not a finite number.");
        }

        Outermost.See(positions.Bounds, feature.Place);
        if (geometry is Point { X: 0, Y: 0 })
        {
            Note("Points at 0, 0, which often stands for an unknown place", feature);
        }
        else if (checksValidity && geometry is not Point && !geometry.IsValid)
        {
            Note("Invalid geometries, which are stored as given", feature);
        }

        if (positions.HasHeights && positions.LacksHeights)
        {
            geometry.Apply(new Positions { MissingHeight = 0 });
        }

        return Wkb.Write(geometry, positions.HasHeights);
    }

    private void Note(string oddity, SourceFeature feature) =>
        oddities[oddity] = oddities.TryGetValue(oddity, out var seen) ? (seen.Count + 1, seen.First) : (1, feature.Place);

    private sealed class Positions : IEntireCoordinateSequenceFilter
    {
        public double? MissingHeight { get; init; }

        public Box Bounds { get; private set; } = Box.Empty;

        public bool AreFinite { get; private set; } = true;

        public bool HasHeights { get; private set; }

        public bool LacksHeights { get; private set; }

        public bool Done => false;

        public bool GeometryChanged => false;

        public void Filter(CoordinateSequence seq)
        {
            for (var i = 0; i < seq.Count; i++)
            {
                var (x, y, hasHeight) = (seq.GetX(i), seq.GetY(i), double.IsFinite(seq.GetZ(i)));
                (Bounds, AreFinite, HasHeights, LacksHeights) = (Bounds.Including(x, y), AreFinite && double.IsFinite(x + y), HasHeights || hasHeight, LacksHeights || !hasHeight);
                if (!hasHeight && seq.HasZ && MissingHeight is { } height)
                {
                    seq.SetZ(i, height);
                }
            }
        }
    }
}
