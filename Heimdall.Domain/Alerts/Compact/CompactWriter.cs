using System.Globalization;
using System.Text;
using Heimdall.Domain.Alerts.Composing;

namespace Heimdall.Domain.Alerts.Compact;

/// <summary>Writes the compact form, whose layout is in docs/alert-formats.md. A code is its place in its enumeration, counted from 1; 0 is none.</summary>
internal static class CompactWriter
{
    public const int SecondsBits = 33, OffsetBits = 11, MaxOffsetMinutes = 14 * 60;

    private const int PlaceBytes = 120;
    private const string Ellipsis = "…";

    public static byte[] Write(CompactAlert alert)
    {
        var (bits, draft) = (new BitWriter(), alert.Draft);
        bits.Bits(CompactAlert.Version, 8);
        bits.Bits((int)draft.Status + 1, 3);
        bits.Bits((int?)draft.Purpose + 1 ?? 0, 3);
        bits.Bits((int?)draft.Scope + 1 ?? 0, 2);
        bits.Bits((int?)draft.Event ?? 0, 6);
        bits.Bits((int?)draft.Severity + 1 ?? 0, 3);
        bits.Bits((int?)draft.Certainty + 1 ?? 0, 3);
        bits.Bits((int?)draft.Urgency + 1 ?? 0, 3);
        bits.Bits((int?)draft.Response + 1 ?? 0, 4);
        bits.Hash(draft.Message);
        bits.Hash(draft.Sender!);
        bits.Hash(draft.Incident);
        bits.Time(alert.Sent);
        bits.Optional(draft.Onset is not null, () => bits.Time(draft.Onset!.Value));
        bits.Optional(draft.Expires is not null, () => bits.Time(draft.Expires!.Value));
        bits.Optional(draft.People >= 0, () => bits.Number(draft.People!.Value));
        bits.Number(alert.Earlier);
        bits.List(draft.References, bits.Hash);
        bits.Shapes(draft.Areas);
        bits.Words(draft);
        bits.Text(Place(draft, room: CompactAlert.MaxCodedBytes - bits.Size - 1));
        return bits.Seal();
    }

    private static void Hash(this BitWriter bits, string hex) => bits.Bits(Convert.ToInt64(hex, 16), hex.Length * 4);

    private static void Time(this BitWriter bits, DateTimeOffset time)
    {
        bits.Bits(time.ToUnixTimeSeconds(), SecondsBits);
        bits.Bits((long)time.Offset.TotalMinutes + MaxOffsetMinutes, OffsetBits);
    }

    private static void Point(this BitWriter bits, GridPoint point)
    {
        bits.Bits(point.North, GridPoint.NorthBits);
        bits.Bits(point.East, GridPoint.EastBits);
    }

    private static void Shapes(this BitWriter bits, IReadOnlyList<AlertArea> areas)
    {
        bits.List(areas.SelectMany(area => area.Circles).Distinct().ToList(), circle =>
        {
            bits.Point(GridPoint.Nearest(circle.Centre));
            bits.Number(CompactGrid.Metres(circle));
        });
        bits.List(areas.SelectMany(area => area.Polygons).SelectMany(CompactGrid.Around).ToList(), ring =>
        {
            bits.Point(ring[0]);
            bits.List(ring.Zip(ring.Skip(1)).ToList(), side =>
            {
                bits.Signed(side.Second.North - side.First.North);
                bits.Signed(side.Second.East - side.First.East);
            });
        });
        bits.List(areas.SelectMany(area => area.Geocodes).Distinct().GroupBy(code => code.Name, code => code.Value).ToList(), scheme =>
        {
            bits.Text(scheme.Key);
            bits.List(scheme.ToList(), bits.Text);
        });
    }

    private static void Words(this BitWriter bits, Draft draft)
    {
        foreach (var text in new[] { draft.EventText, draft.SeverityText, draft.Instruction })
        {
            bits.Optional(text is not null, () =>
            {
                bits.Text(text!.Language);
                bits.Text(text.Text);
            });
        }

        bits.List(draft.Translations.Where(translation => translation.IsWritten).ToList(), translation =>
        {
            bits.Text(translation.Language);
            Array.ForEach([translation.Headline, translation.Content, translation.Instruction], text => bits.Optional(text is not null, () => bits.Text(text!)));
        });
    }

    /// <summary>Cut between letters to what there is room for, unless a name is all that tells where an area is.</summary>
    private static string Place(Draft draft, int room)
    {
        var names = MessageText.Joined(", ", draft.Areas.Select(area => area.Description).Distinct()) ?? "";
        var most = draft.Areas.Any(area => area is { Circles: [], Polygons: [], Geocodes: [] }) ? int.MaxValue
            : !draft.HasFreeText && room >= 0 && draft.Areas.All(area => area is { Polygons: [], Geocodes: [] }) ? room
            : PlaceBytes;
        if (Encoding.UTF8.GetByteCount(names) <= most)
        {
            return names;
        }

        var kept = "";
        while (kept + StringInfo.GetNextTextElement(names, kept.Length) is var longer && Encoding.UTF8.GetByteCount(longer + Ellipsis) <= most)
        {
            kept = longer;
        }

        return kept.Length == 0 ? "" : kept + Ellipsis;
    }
}
