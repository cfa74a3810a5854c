using Heimdall.Data.Editing;
using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Gml;

namespace Heimdall.UnitTests.Editing;

internal sealed class FieldTextTests
{
    [Test]
    public void Whatever_wfs_writes_it_reads_back_exactly()
    {
        var random = new Random(11);
        for (var i = 0; i < 2000; i++)
        {
            var time = new DateTime(random.NextInt64(DateTime.MaxValue.Ticks / 10) * 10, DateTimeKind.Utc);
            (FieldType, object)[] values =
            [
                (FieldType.Integer, (int)random.NextInt64()), (FieldType.Long, -random.NextInt64()), (FieldType.Real, BitConverter.Int64BitsToDouble(random.NextInt64())),
                (FieldType.Boolean, i % 2 == 0), (FieldType.Date, DateOnly.FromDateTime(time)), (FieldType.DateTime, time),
            ];
            foreach (var (type, value) in values)
            {
                var written = new Utf8Buffer().Add(FeatureRow.Of(new Feature(1, null, [value])), 0, type).Written;
                Assert.That(FieldText.Parse(new Field("f", type), System.Text.Encoding.UTF8.GetString(written.Span)), Is.EqualTo(value));
            }
        }
    }

    [TestCase(FieldType.Integer, "1.5")]
    [TestCase(FieldType.Integer, "1,000")]
    [TestCase(FieldType.Long, "9223372036854775808")]
    [TestCase(FieldType.Real, "0,5")]
    [TestCase(FieldType.Real, "1e999")]
    [TestCase(FieldType.Boolean, "yes")]
    [TestCase(FieldType.Date, "2023-02-29")]
    [TestCase(FieldType.Date, "2024-07-01T10:00:00Z")]
    [TestCase(FieldType.DateTime, "01/07/2024 10:00")]
    public void What_a_field_cannot_hold_as_given_is_refused(FieldType type, string text) =>
        Assert.Throws<InputException>(() => FieldText.Parse(new Field("f", type), text));
}
