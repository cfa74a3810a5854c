using System.Globalization;
using System.Text.RegularExpressions;
using Heimdall.Domain.Alerts.Composing;

namespace Heimdall.Domain.Alerts.Phrases;

/// <summary>Puts one draft into the words of one language. Each code is a sentence of its own, so that none has to agree with another.</summary>
internal sealed partial class AlertWords(Draft draft, Vocabulary words, Translation? translation)
{
    public const int MaxHeadline = 160;

    private const int LeastForPlaces = 24, LeastInList = 4;

    private readonly Purpose purpose = draft is { Response: ResponseType.AllClear, Purpose: not Purpose.Cancel } ? Purpose.Release : draft.Purpose ?? Purpose.Alert;
    private readonly AlertStatus status = draft is { IsOfExercise: true, Status: AlertStatus.Actual } ? AlertStatus.Exercise : draft.Status;
    private readonly List<string> places = [.. draft.Areas.Select(area => area.Description).DefaultIfEmpty(draft.AreaName ?? "").Select(OneLine).Where(name => name.Length > 0).Distinct()];

    private bool IsEnd => purpose is Purpose.Cancel or Purpose.Release;

    private string Event => draft is { Event: null, EventText: { } text } ? words.Quote(text) : words.Say($"event.{draft.Event?.ToString() ?? "Unknown"}");

    /// <summary>A cancellation that still holds the order which it withdraws must not repeat it.</summary>
    private ResponseType? Response => purpose == Purpose.Release ? ResponseType.AllClear
        : purpose == Purpose.Cancel && draft.Response is not (ResponseType.Monitor or ResponseType.AllClear) ? null
        : draft.Response;

    public Wording Compose()
    {
        var isCancel = purpose == Purpose.Cancel;
        var own = Given(translation?.Headline) is { } line ? Marked(OneLine(line), isCancel) : null;

        // What a person's headline loses to the limit is kept in the description.
        var written = MessageText.Paragraphs(own?.Length > MaxHeadline ? translation!.Headline : null, translation?.Content);
        var description = MessageText.Paragraphs(written, Given(translation?.Content) is null ? Description() : null)!;
        var instruction = Given(translation?.Instruction) ?? Instruction();
        return new(
            words.Language,
            Event,
            MessageText.Cut(own ?? Headline(), MaxHeadline),
            Marked(description, isCancel && written is not null),
            instruction is null ? null : Marked(instruction, isCancel && Given(translation?.Instruction) is not null));
    }

    private static string? Given(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;

    private static string OneLine(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static string Sentence(string text) => text is [.., '.' or '!' or '?' or '…'] ? text : text + '.';

    [GeneratedRegex(@" \(\+([0-9]{1,6})\)\z")]
    private static partial Regex Unnamed();

    private string Marked(string text, bool withPurpose)
    {
        string Mark(Enum code, string rest) => words.Say("marked", ("mark", words.Say($"mark.{code}")), ("text", rest));
        var inner = withPurpose ? Mark(purpose, text) : text;
        return status == AlertStatus.Actual ? inner : Mark(status, inner);
    }

    /// <summary>Names of places give way first, then the event. The marks and what to do stay.</summary>
    private string Headline()
    {
        var action = !IsEnd && words.Find($"action.{Response}") is { } order ? $". {order}" : "";
        string Line(string what, string? where) => Marked((where is null ? what : words.Say("headline", ("event", what), ("areas", where))) + action, purpose != Purpose.Alert);
        string First(int count) => count == places.Count ? string.Join(", ", places) : More(string.Join(", ", places.Take(count)), places.Count - count);

        var room = MaxHeadline - Line("", places.Count == 0 ? null : "").Length;
        var what = MessageText.Cut(OneLine(Event), Math.Max(2, room - (places.Count == 0 ? 0 : Math.Min(First(1).Length, LeastForPlaces))));
        if (places.Count == 0)
        {
            return Line(what, null);
        }

        room -= what.Length;
        var fitting = Enumerable.Range(1, Math.Min(places.Count, MaxHeadline / 3)).Reverse().Select(First).FirstOrDefault(names => names.Length <= room);
        return Line(what, fitting ?? Shortened(room) ?? More(MessageText.Cut(places[0], Math.Max(2, room - More("", places.Count - 1).Length)), places.Count - 1));
    }

    /// <summary>One area may be named after all the boundaries that it touches, and then "(+N)" others. That list gives way by whole names too.</summary>
    private string? Shortened(int room)
    {
        var unnamed = Unnamed().Match(places[0]);
        var (list, separator) = (places[0][..^unnamed.Length], places[0].Contains("; ", StringComparison.Ordinal) ? "; " : ", ");
        var names = list.Split(separator);
        var all = names.Length + places.Count - 1 + (unnamed.Success ? int.Parse(unnamed.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0);
        return names.Length < LeastInList ? null
            : Enumerable.Range(1, Math.Min(names.Length, MaxHeadline / 3)).Reverse().Select(count => More(string.Join(separator, names.Take(count)), all - count)).FirstOrDefault(text => text.Length <= room);
    }

    private string More(string names, int others) => others == 0 ? names : words.Say("more", ("areas", names), ("number", words.Number(others)));

    private string Description()
    {
        string? Coded(string kind, Enum? code) => code is null || IsEnd ? null : words.Say($"{kind}.{code}");
        string? Timed(string key, DateTimeOffset? time) => time is { } known && !IsEnd ? words.Say(key, ("time", words.Time(known))) : null;

        // "Act now" would contradict "No action is needed", and "no longer urgent" or "be ready" an order to leave.
        var isAtOdds = draft.Urgency is Urgency.Past or Urgency.Future ? Response is ResponseType.Evacuate or ResponseType.Shelter : Response == ResponseType.None;
        return MessageText.Joined(
            " ",
            status == AlertStatus.Actual ? null : words.Say("notReal"),
            Sentence(Event),
            places.Count == 0 ? null : words.Say("area", ("areas", string.Join(", ", places))),
            words.Find($"purpose.{purpose}"),
            draft.SeverityText is { } severity && !IsEnd ? Sentence(words.Say("severityText", ("text", words.Quote(severity)))) : Coded("severity", draft.Severity),
            Coded("certainty", draft.Certainty),
            Coded("urgency", isAtOdds ? null : draft.Urgency),
            Timed("onset", draft.Onset),
            Timed("expires", draft.Expires),
            draft.People is { } people && !IsEnd ? words.Say("people", ("number", words.Number(people))) : null)!;
    }

    /// <summary>"No action is needed" is not said before a person's instruction.</summary>
    private string? Instruction() => MessageText.Joined(
        " ",
        Response is not { } response || (response == ResponseType.None && draft.Instruction is not null) ? null
            : words.Find($"advice.{draft.Event?.ToString() ?? "Unknown"}.{response}") ?? words.Say($"response.{response}"),
        draft.Instruction is { } text ? words.Quote(text) : null);
}
