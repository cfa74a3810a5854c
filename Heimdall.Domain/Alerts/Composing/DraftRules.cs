using Heimdall.Domain.Access;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Impact.Overlay;

namespace Heimdall.Domain.Alerts.Composing;

/// <summary>When a draft may go out, and who then reads it.</summary>
internal static class DraftRules
{
    /// <summary>Two simplified outlines of the same ground differ by slivers.</summary>
    private const double Slivers = 0.01;

    /// <summary>The items that are still needed, by the names that set them.</summary>
    public static List<string> Missing(this Draft draft)
    {
        (string Name, bool IsSet)[] items =
        [
            ("msgType", draft.Purpose is not null),
            ("references", draft.Purpose is not (Purpose.Update or Purpose.Cancel) || draft.References.Count > 0),
            ("event", draft.Event is not null || draft.EventText is not null),
            ("severity", draft.Severity is not null),
            ("certainty", draft.Certainty is not null),
            ("scope", draft.Scope is not null),
            ("addresses", draft.Scope != AlertScope.Private || draft.Addresses.Count > 0),
            ("responseType", draft.Response is not null),
            ("urgency", draft.Urgency is not null),
            ("onsetDate", draft.Onset is not null),
            (DraftItems.Area, draft.Areas.Count > 0),
            ("sender", draft.Sender is not null),
        ];
        return [.. items.Where(item => !item.IsSet).Select(item => item.Name)];
    }

    /// <summary>What identifies it stays, and so does all that keeps it from going out wrongly.</summary>
    public static Draft Reset(this Draft draft) => new(draft.Incident, draft.Message)
    {
        Status = draft.Status,
        IsOfExercise = draft.IsOfExercise,
        Scenario = draft.Scenario,
        Origins = draft.Origins,
        Purpose = draft.Purpose,
        AreaName = MessageText.Joined("; ", draft.Areas.Select(area => area.Description).Where(name => name.Length > 0)) ?? draft.AreaName,
        Language = draft.Language,
        NeedsApproval = draft.NeedsApproval,
    };

    /// <summary>
    /// A message about earlier ones says what they said unless it says otherwise. One that ends them takes neither their advice
    /// nor their words, and goes wherever they went.
    /// </summary>
    public static Draft Following(this Draft draft, IReadOnlyList<Draft> earlier, Func<string, bool> hasPhrases)
    {
        var isEnd = draft.Purpose is Purpose.Cancel or Purpose.Release;
        var own = draft.Purpose == Purpose.Release || (draft.Purpose == Purpose.Alert && draft.Response == ResponseType.AllClear) ? draft with { Response = ResponseType.AllClear } : draft;
        if (earlier is not [.., var last])
        {
            return own;
        }

        var hasEvent = own.Event is not null || own.EventText is not null;
        var isSameAdvice = !isEnd && (own.Response ?? last.Response) == last.Response && (!hasEvent || (own.Event, own.EventText?.Text) == (last.Event, last.EventText?.Text));

        // A person's headline and content were about the earlier message. Their instruction holds for as long as the advice does.
        var kept = last.Translations.Where(each => hasPhrases(each.Language) && !own.Translations.Any(other => Languages.AreSame(other.Language, each.Language)))
            .Select(each => new Translation(each.Language, Instruction: isSameAdvice && own.Instruction is null ? each.Instruction : null));
        return own with
        {
            Purpose = own.Purpose == Purpose.Alert ? Purpose.Update : own.Purpose,
            References = [.. earlier.Select(each => each.Message)],
            IsOfExercise = own.IsOfExercise || earlier.Any(each => each.IsOfExercise),
            Status = own.Status == AlertStatus.Actual ? last.Status : own.Status,
            Scenario = own.Scenario ?? last.Scenario,
            Sender = own.Sender ?? last.Sender,
            Scope = own.Scope ?? last.Scope,
            Addresses = (own.Scope ?? last.Scope) == AlertScope.Private ? [.. own.Addresses.Union(earlier.SelectMany(each => each.Addresses))] : own.Addresses,
            Event = hasEvent ? own.Event : last.Event,
            EventText = hasEvent ? own.EventText : last.EventText,
            Severity = own.Severity ?? last.Severity,
            SeverityText = own.Severity is null ? last.SeverityText : own.SeverityText,
            Certainty = own.Certainty ?? last.Certainty,
            Urgency = own.Urgency ?? (isEnd ? Urgency.Past : last.Urgency),
            Response = own.Response ?? (isEnd ? ResponseType.None : last.Response),
            Instruction = own.Instruction ?? (isSameAdvice ? last.Instruction : null),
            Onset = own.Onset ?? last.Onset,
            Expires = own.Expires ?? (isEnd ? null : last.Expires),
            Areas = own.Areas.Count > 0 ? own.Areas : [.. earlier.SelectMany(each => each.Areas).DistinctBy(area => System.Text.Json.JsonSerializer.Serialize(area))],
            Channels = own.Channels is null && !isEnd && earlier.All(each => each.Channels is []) ? null : [.. (own.Channels ?? []).Union(earlier.SelectMany(each => each.Channels ?? []))],
            NeedsApproval = own.NeedsApproval || earlier.Any(each => each.NeedsApproval),
            People = own.Areas.Count > 0 || earlier.Count > 1 ? own.People : last.People,
            Web = own.Web ?? last.Web,
            Translations = [.. own.Translations, .. kept],
            RemovedLanguages = [.. own.RemovedLanguages.Union(last.RemovedLanguages.Where(language => !own.Translations.Any(each => Languages.AreSame(each.Language, language))))],
        };
    }

    /// <summary>Refuses what is complete, and still must not go out.</summary>
    public static void Check(this Draft draft, IReadOnlyList<Draft> earlier, DateTimeOffset now)
    {
        var fault = draft.Missing() is [_, ..] missing ? $"it still needs {string.Join(", ", missing)}"
            : draft.Status == AlertStatus.Draft ? "its status is Draft"
            : draft.IsOfExercise && draft.Status == AlertStatus.Actual ? "it comes of an exercise, and cannot be Actual"
            : draft.Expires <= now ? "it has expired already"
            : draft.Expires <= draft.Onset ? "it expires before its onset"
            : earlier.FirstOrDefault(each => each.Status != draft.Status) is { } other ? $"its status is {draft.Status}, and that of {Excerpt.Of(other.Message)}, which it follows, is {other.Status}"
            : earlier.FirstOrDefault(each => each.Scope == AlertScope.Public && draft.Scope != AlertScope.Public) is { } open ? $"it is private, and those who read {Excerpt.Of(open.Message)} must hear of it too"
            : earlier.Select(each => each.Scope).Distinct().Count() > 1 ? "it follows both public and private messages. Send one for each"
            : EndsInPart(draft, earlier);
        if (fault is not null)
        {
            throw new InputException($"The alert was not sent: {fault}.");
        }
    }

    /// <summary>What its sender may not have meant, to be said while it is still a draft.</summary>
    public static List<string> Cautions(this Draft draft, IReadOnlyList<Draft> earlier) =>
    [
        .. new[]
        {
            draft is { Scope: AlertScope.Public, Addresses.Count: > 0 } ? "The scope is Public, so the alert is for anyone and its addresses are not used." : null,
            EndsInPart(draft, earlier) is { } fault ? $"It cannot be sent: {fault}."
                : LeftOut(draft, earlier) is { } share ? $"The area leaves out {share} % of the earlier one. The earlier message ends there too, and those who are there are told nothing."
                : null,
        }.OfType<string>(),
    ];

    /// <summary>A bare address names both the group and the user of that name. <paramref name="staff"/> are those who wrote, approved and sent it.</summary>
    public static Visibility Readers(this Draft draft, IEnumerable<string> staff)
    {
        static IEnumerable<string> Named(string address) => address.ToLowerInvariant().Split(':', 2) switch
        {
            ["user", var user] => [Caller.Alone(user)],
            ["group", var group] when AccountName.IsValid(group) => [group],
            [var name] when AccountName.IsValid(name) => [name, Caller.Alone(name)],
            _ => [],
        };
        return draft.Scope == AlertScope.Public ? Visibility.Public : new(false, [[.. draft.Addresses.SelectMany(Named).Union(staff.Select(Caller.Alone)).Order(StringComparer.Ordinal)]]);
    }

    /// <summary>A reference ends the whole of a message, so an all-clear for one village would lift the order for all the others.</summary>
    private static string? EndsInPart(Draft draft, IReadOnlyList<Draft> earlier) => (draft.Purpose == Purpose.Cancel || draft.Response == ResponseType.AllClear) && LeftOut(draft, earlier) is { } share
        ? $"it would end the whole of the earlier message, and its area leaves out {share} % of that one's. To end all of it, clear the area. To end a part, send an Update with the area that is still in danger"
        : null;

    /// <summary>Per cent of the earlier messages' ground that is not in the draft's area; null for next to none.</summary>
    private static int? LeftOut(Draft draft, IReadOnlyList<Draft> earlier)
    {
        var before = earlier.SelectMany(each => each.Areas).ToList();
        if (!before.Except(draft.Areas).Any() || AreaShapes.Of(before) is not { Area: > 0 } old || AreaShapes.Of(draft.Areas) is not { } own)
        {
            return null;
        }

        var share = 1 - (Polygons.Intersection(old, own).Area / old.Area);
        return share > Slivers ? (int)Math.Round(100 * share) : null;
    }
}
