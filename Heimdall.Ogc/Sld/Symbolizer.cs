using Heimdall.Domain.Layers;
using SkiaSharp;

namespace Heimdall.Ogc.Sld;

internal abstract record Symbolizer
{
    /// <summary>Set when its sizes are lengths on the ground; otherwise they are pixels of 0.28 mm.</summary>
    public double? MetresPerUnit { get; init; }

    /// <summary>How far to its left a line is drawn, or an area's edge outwards.</summary>
    public Parameter<float>? Offset { get; init; }

    /// <summary>How far beyond its geometry it may draw, in its own units.</summary>
    public abstract float Reach { get; }

    /// <summary>A size that depends on the feature is taken to be no more than this.</summary>
    public static float Largest(Parameter<float> size) => size.Varying is null ? Math.Abs(size.Constant) : 128;
}

internal sealed record PointSymbolizer(Graphic Graphic) : Symbolizer
{
    public override float Reach => Graphic.Reach;
}

internal sealed record LineSymbolizer(Stroke Stroke) : Symbolizer
{
    public override float Reach => Stroke.Reach;
}

internal sealed record PolygonSymbolizer(Fill? Fill, Stroke? Stroke) : Symbolizer
{
    public override float Reach => Stroke?.Reach ?? 0;
}

/// <param name="Label">The text for a feature.</param>
/// <param name="Typeface">The font.</param>
/// <param name="Size">The font's height.</param>
/// <param name="Fill">The letters' colour.</param>
/// <param name="Halo">What is drawn around the letters.</param>
/// <param name="Placement">Where the label goes.</param>
/// <param name="Priority">Of two labels that overlap, the greater is drawn.</param>
internal sealed record TextSymbolizer(
    Func<Feature, string> Label, SKTypeface Typeface, Parameter<float> Size, Fill Fill, Halo? Halo, LabelPlacement Placement, Parameter<float> Priority) : Symbolizer
{
    /// <summary>Whether labels with the same text keep their distance, as for the many pieces of one street.</summary>
    public bool IsGrouped { get; init; }

    public override float Reach => Placement.Offset.Reach;
}

internal sealed record RasterSymbolizer(ColourMap ColourMap, float Opacity) : Symbolizer
{
    public override float Reach => 0;
}

internal sealed record Halo(Parameter<float> Radius, Fill Fill);

/// <summary>The anchor is the share of the label's width and height, from its lower left, that lies on the point.</summary>
internal sealed record LabelPlacement(LinePlacement? Line, Pair Anchor, Pair Offset, Parameter<float> Rotation);

/// <param name="Gap">The pixels between the labels of one line.</param>
/// <param name="MaxBend">Set when the letters follow the line's curves: by how many degrees one may turn from the one before.</param>
internal sealed record LinePlacement(float Gap, float? MaxBend);

/// <summary>To the right, and up.</summary>
internal sealed record Pair(Parameter<float> X, Parameter<float> Y)
{
    public float Reach => Math.Max(Symbolizer.Largest(X), Symbolizer.Largest(Y));
}

/// <summary>A colour, or with <paramref name="Graphic"/> a repeated mark.</summary>
internal sealed record Fill(Parameter<SKColor> Colour, Parameter<float> Opacity, Graphic? Graphic = null)
{
    public SKColor ColourFor(Feature? feature, float opacity = 1) =>
        Colour.For(feature).WithAlpha((byte)MathF.Round(255 * opacity * Math.Clamp(Opacity.For(feature), 0, 1)));
}

/// <summary>When its ink has a graphic, that is repeated along the line.</summary>
internal sealed record Stroke(Fill Ink, Parameter<float> Width, SKStrokeCap Cap, SKStrokeJoin Join, float[]? Dashes, float DashOffset)
{
    /// <summary>A mitre may be twice the width long.</summary>
    public float Reach => Ink.Graphic?.Reach ?? (Symbolizer.Largest(Width) * (Join == SKStrokeJoin.Miter ? 2 : 0.75f));
}

/// <summary>A mark. Its shape fits a square of side 1 around the origin, and its rotation is clockwise in degrees.</summary>
internal sealed record Graphic(SKPath Shape, Fill? Fill, Stroke? Stroke, Parameter<float> Size, Parameter<float> Rotation, Parameter<float> Opacity, Pair Offset)
{
    /// <summary>Drawn instead of the shape. The size is its height.</summary>
    public Picture? Picture { get; init; }

    public float Aspect => Picture?.Aspect ?? 1;

    public float Reach => (Symbolizer.Largest(Size) * Math.Max(1, Aspect) * 0.71f) + (Stroke?.Reach ?? 0) + Offset.Reach;
}
