using NetTopologySuite.Geometries;

namespace Heimdall.Domain.Sensors.Rules;

/// <summary>A series of the second source. Where one of the two moves, <paramref name="Joins"/> says whether they are joined at their places.</summary>
internal sealed record Partner(int Series, List<Step> Steps, Func<Geometry?, Geometry?, bool>? Joins = null);

/// <summary>One time for which a query was true of a subject.</summary>
internal sealed class Episode(DateTime raised)
{
    public DateTime Raised => raised;

    public DateTime? Cleared { get; set; }

    /// <summary>The subject's step when it was raised; null for one that was open before.</summary>
    public Step? Cause { get; init; }

    /// <summary>The series of the second source that have borne it out.</summary>
    public HashSet<int> Witnesses { get; init; } = [];
}

/// <summary>The query is known to be true through <paramref name="ConfirmedUntil"/>. At <paramref name="Due"/> the passing of time alone may change something.</summary>
internal sealed record Course(List<Episode> Episodes, DateTime ConfirmedUntil, DateTime? Due);

/// <summary>
/// Finds a subject's episodes in the observations' own time. One is raised by a value, when all that it needs has been known to be true for
/// the time to be held. It is cleared only by what is known to be false: of a series that is silent or flagged, the last verdict stands.
/// </summary>
/// <param name="own">The subject's steps.</param>
/// <param name="hold">How long the query must have been true.</param>
/// <param name="reportsEvents">Whether the subject sends only changes, so that no further value is needed to show that it has held.</param>
internal sealed class Timeline(List<Step> own, TimeSpan hold, bool reportsEvents)
{
    private static readonly TimeSpan Tick = TimeSpan.FromMicroseconds(1);

    /// <summary>Null for a query of one source.</summary>
    public IReadOnlyList<Partner>? Partners { get; init; }

    /// <summary>The course from the newest value that bears the query out at a time: what is so then, whatever was before.</summary>
    public Course Present(DateTime at, DateTime horizon)
    {
        var step = own.FindLast(each => each.Time <= horizon);
        var times = (Partners ?? []).Select(partner => (partner.Joins, Step: partner.Steps.FindLast(each => each.Time <= horizon)))
            .Where(other => other.Step is { Verdict: true } && other.Step.Until >= at && other.Joins?.Invoke(step?.Place, other.Step.Place) != false).Select(other => other.Step!.Time);
        var course = Run(times.Append(step?.Time ?? at).Max(), null, at, horizon);
        course.Episodes.RemoveAll(episode => episode.Cleared is not null || course.ConfirmedUntil < at);
        return course;
    }

    /// <summary>The steps must reach back to those that stood when the time to be held began before <paramref name="from"/>.</summary>
    /// <param name="from">Nothing is raised or cleared before it.</param>
    /// <param name="open">The episode that was open just before it. It is the first of the course.</param>
    /// <param name="now">What <see cref="Course.Due"/> is after.</param>
    /// <param name="horizon">The last time that is looked at.</param>
    public Course Run(DateTime from, Episode? open, DateTime now, DateTime horizon)
    {
        var (subject, others) = (new Cursor(new(0, own)), (Partners ?? []).Select(partner => new Cursor(partner)).ToList());
        var (episodes, since, confirmed) = (open is null ? new List<Episode>() : [open], (DateTime?)null, DateTime.MinValue);
        var (times, bearing) = (others.Append(subject).SelectMany(cursor => cursor.Partner.Steps).Select(step => step.Time).ToList(), new List<Cursor>());
        void Raise(DateTime time) => episodes.Add(open = new(time) { Cause = subject.Step, Witnesses = [.. bearing.Select(other => other.Partner.Series)] });
        foreach (var time in times.Append(from).Where(time => time < horizon).Append(horizon).Distinct().Order())
        {
            if (open is null && reportsEvents && since + hold is { } held && held >= from && held < time && held <= confirmed)
            {
                bearing.RemoveAll(other => other.Step!.Until < held);
                Raise(held);
            }

            since = confirmed < time ? null : since;
            subject.Advance(time);
            others.ForEach(other => other.Advance(time));
            bearing = subject.IsTrue(time) ? others.FindAll(other => other.IsTrue(time) && other.Joins(subject.Step!, other.Step!)) : [];
            var isTrue = subject.IsTrue(time) && (Partners is null || bearing.Count > 0);
            since = isTrue ? since ?? time : null;
            confirmed = !isTrue ? Earlier(confirmed, time - Tick) : Partners is null ? subject.Step!.Until : Earlier(subject.Step!.Until, bearing.Max(other => other.Step!.Until));
            if (time < from)
            {
                continue;
            }

            if (open is null)
            {
                if (time - since >= hold && (subject.Step!.Time == time || bearing.Exists(other => other.Step!.Time == time) || (reportsEvents && time - since == hold)))
                {
                    Raise(time);
                }
            }
            else if (subject.Known?.Verdict == false || (Partners is not null && !others.Exists(other => other.Upholds(open, subject))))
            {
                (open.Cleared, open) = (time, null);
            }
            else
            {
                open.Witnesses.UnionWith(bearing.Select(other => other.Partner.Series));
            }
        }

        var expiry = times.Where(time => time > horizon).Min(time => (DateTime?)time);
        var due = open is null ? reportsEvents && since + hold > horizon ? since + hold : null
            : confirmed >= now && confirmed < DateTime.MaxValue && !(expiry <= confirmed) ? confirmed + Tick
            : expiry;
        return new(episodes, confirmed, due);
    }

    private static DateTime Earlier(DateTime first, DateTime second) => first < second ? first : second;

    private sealed class Cursor(Partner partner)
    {
        private int next;
        private DateTime knownUntil, unflaggedUntil;

        public Partner Partner => partner;

        public Step? Step { get; private set; }

        /// <summary>The last step that had a verdict.</summary>
        public Step? Known { get; private set; }

        public void Advance(DateTime time)
        {
            for (; next < partner.Steps.Count && partner.Steps[next].Time <= time; next++)
            {
                Step = partner.Steps[next];
                (Known, knownUntil) = Step.Verdict is null ? (Known, Earlier(knownUntil, Step.Time - Tick)) : (Step, Step.Until);
                unflaggedUntil = Step.IsFlagged ? unflaggedUntil : Step.Until;
            }
        }

        public bool IsTrue(DateTime time) => Step is { Verdict: true } && Step.Until >= time;

        public bool Joins(Step subject, Step other) => partner.Joins?.Invoke(subject.Place, other.Place) != false;

        /// <summary>One that fell silent before the episode has no say in it. A witness whose values can no longer be judged still has.</summary>
        public bool Upholds(Episode episode, Cursor subject) => Known is null
            ? unflaggedUntil >= episode.Raised && episode.Witnesses.Contains(partner.Series)
            : Known.Verdict == true && knownUntil >= episode.Raised && (subject.Known is null || Joins(subject.Known, Known));
    }
}
