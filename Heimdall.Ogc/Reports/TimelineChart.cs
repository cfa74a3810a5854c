using Heimdall.Domain.Impact.Totals;
using SkiaSharp;

namespace Heimdall.Ogc.Reports;

/// <summary>How many people have been reached by each time, as steps; or how many hectares, where people were not counted.</summary>
internal static class TimelineChart
{
    private const float Height = 135;

    private static readonly SKRect Plot = new(48, 22, Report.Width - 24, Height - 24);
    private static readonly TextStyle Tick = new(6.5f, Ink.Quiet);
    private static readonly double[] TickHours = [1 / 12.0, 0.25, 0.5, 1, 2, 3, 6, 12, 24, 48, 96, 168];

    public static IEnumerable<Block> Of(ImpactSummary summary, Wording words)
    {
        var timed = summary.Timeline.Where(entry => entry.Eta is not null).OrderBy(entry => entry.Eta).ToList();
        var (isOfPeople, total) = (timed.TrueForAll(entry => entry.People is not null) && timed.Exists(entry => entry.People > 0), 0.0);
        var steps = timed.ConvertAll(entry => (Time: entry.Eta!.Value, Total: total += isOfPeople ? entry.People!.Value : entry.AreaHa));
        var title = isOfPeople ? "People reached, running total" : "Hectares reached, running total";
        return steps.Count < 2 || steps[0].Time == steps[^1].Time || total <= 0 ? [] : [new Block.Illustration($"Chart: {title}", Height, (canvas, lettering) => Draw(canvas, lettering, title, steps, words))];
    }

    /// <summary>The greatest of 1, 2 and 5 times a power of ten that is no more than the number.</summary>
    public static double Round(double number) => Math.Pow(10, Math.Floor(Math.Log10(number))) is var power && number >= 5 * power ? 5 * power : number >= 2 * power ? 2 * power : power;

    private static void Draw(SKCanvas canvas, Lettering lettering, string title, List<(DateTime Time, double Total)> steps, Wording words)
    {
        var (start, hours, step) = (steps[0].Time, (steps[^1].Time - steps[0].Time).TotalHours, Round(steps[^1].Total / 2));
        var lines = (int)Math.Ceiling(steps[^1].Total / step);
        float X(DateTime time) => Plot.Left + (float)((time - start).TotalHours / hours * (Plot.Width - 16));
        float Y(double total) => Plot.Bottom - (float)(total / (lines * step) * Plot.Height);
        lettering.Draw(canvas, title, 0, 9, new(7.5f, Ink.Quiet, IsBold: true));
        for (var line = 0; line <= lines; line++)
        {
            canvas.Line(new(Plot.Left, Y(line * step)), new(Plot.Right, Y(line * step)), line == 0 ? Ink.Quiet : Ink.Rule, 0.5f);
            lettering.Draw(canvas, Wording.Number(line * step, "#,0.####"), Plot.Left - 5, Y(line * step) + 2.3f, Tick, SKTextAlign.Right);
        }

        // Ticks fall on round local times.
        var apart = TickHours.FirstOrDefault(each => hours / each <= 9, Math.Ceiling(hours / 24 / 8) * 24);
        var (offset, day) = (Math.Min(apart, 24), "");
        for (var hour = (offset - (words.Local(start).TimeOfDay.TotalHours % offset)) % offset; hour <= hours; hour += apart)
        {
            var time = start.AddSeconds(Math.Min(Math.Round(hour * 3600), Math.Floor(hours * 3600)));
            canvas.Line(new(X(time), Plot.Bottom), new(X(time), Plot.Bottom + 3), Ink.Quiet, 0.5f);
            lettering.Draw(canvas, words.Format(time, "HH:mm"), X(time), Plot.Bottom + 11, Tick, SKTextAlign.Center);
            var date = words.Format(time, hours > 24 * 300 ? "d MMM yyyy" : "d MMM");
            lettering.Draw(canvas, date == day ? "" : day = date, X(time), Plot.Bottom + 20, Tick, SKTextAlign.Center);
        }

        SKPoint[] corners = [.. steps.SelectMany((each, i) => new SKPoint[] { new(X(each.Time), Y(i == 0 ? 0 : steps[i - 1].Total)), new(X(each.Time), Y(each.Total)) }), new(Plot.Right, Y(steps[^1].Total))];
        using var area = MapFrame.Path([[.. corners, new(Plot.Right, Plot.Bottom)]], isClosed: true);
        using var edge = MapFrame.Path([corners], isClosed: false);
        canvas.Shape(area, Ink.Alarm.WithAlpha(40), null);
        canvas.Shape(edge, null, Ink.Alarm, 1.4f);
        if (words.Now >= start && words.Now <= steps[^1].Time)
        {
            canvas.Line(new(X(words.Now), Plot.Top - 2), new(X(words.Now), Plot.Bottom), Ink.Navy, 0.8f);
            lettering.Draw(canvas, "This report", X(words.Now), Plot.Top - 4, Tick with { Colour = Ink.Navy }, SKTextAlign.Center);
        }
    }
}
