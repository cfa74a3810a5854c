using System.Text;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Layers;

/// <summary>One feature as a writer reads it. It may be a view of the database's buffer, so a span is good only until the next call.</summary>
internal abstract class FeatureRow
{
    public abstract long Id { get; }

    public static FeatureRow Of(Feature feature) => new Held(feature);

    /// <summary>Empty when there is no geometry.</summary>
    public abstract ReadOnlySpan<byte> Wkb();

    public abstract bool IsNull(int field);

    public abstract ReadOnlySpan<byte> Utf8(int field);

    /// <summary>As the type that <see cref="FieldType"/> gives.</summary>
    public abstract T Value<T>(int field);

    private sealed class Held(Feature feature) : FeatureRow
    {
        public override long Id => feature.Id;

        public override ReadOnlySpan<byte> Wkb() => feature.Wkb;

        public override bool IsNull(int field) => feature.Values[field] is null;

        public override ReadOnlySpan<byte> Utf8(int field) => Encoding.UTF8.GetBytes(Value<string>(field));

        public override T Value<T>(int field) => (T)feature.Values[field]!;
    }
}
