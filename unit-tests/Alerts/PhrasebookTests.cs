using CsCheck;
using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;

namespace Heimdall.UnitTests.Alerts;

internal sealed class PhrasebookTests
{
    private static readonly Phrasebook Book = new();

    private static readonly Draft Fire = new("fire", "1")
    {
        Purpose = Purpose.Alert,
        Event = AlertEvent.ForestFire,
        Severity = AlertSeverity.Extreme,
        Certainty = Certainty.Observed,
        Urgency = Urgency.Immediate,
        Response = ResponseType.Evacuate,
        Onset = new(2024, 8, 1, 14, 30, 0, TimeSpan.FromHours(2)),
        Expires = new(2024, 8, 2, 6, 0, 0, TimeSpan.Zero),
        Areas = [new("Solsona"), new("Olius")],
        People = 12_345,
    };

    [Test]
    public void An_alert_is_put_into_words()
    {
        Assert.That(Book.Compose(Fire, "en"), Is.EqualTo(new Wording(
            "en-GB",
            "Forest fire",
            "Forest fire – Solsona, Olius. Evacuate",
            "Forest fire. Area: Solsona, Olius. The danger is extreme. The event is confirmed. Act now. Start: 1 August 2024, 14:30 (UTC+02:00). Valid until: 2 August 2024, 06:00 (UTC). Estimated number of people directly exposed: 12,345.",
            "Leave the area by the routes given by the emergency services. Do not go towards the fire or through smoke.")));
        Assert.That(Book.Compose(Fire, "ca").Description, Does.Contain("1 d'agost de 2024, 14:30").And.Contain("12.345"));
    }

    [TestCase("ES", "es-ES")]
    [TestCase(" es_es", "es-ES")]
    [TestCase("es-MX", "es-ES")]
    [TestCase("est", null)]
    [TestCase(null, null)]
    public void A_language_is_found_by_any_spelling(string? given, string? tag) => Assert.That(Book.Find(given), Is.EqualTo(tag));

    [Test]
    public void No_combination_leaves_anything_of_a_template([Values("en", "es", "ca", "fr", "it", "de")] string language)
    {
        // The instruction depends on the first four, and each of the other codes is a sentence alone.
        var drafts = (from purpose in Each<Purpose>() from code in Each<AlertEvent>() from response in Each<ResponseType>() from status in Enum.GetValues<AlertStatus>() select Fire with { Purpose = purpose, Event = code, Response = response, Status = status })
            .Concat(from severity in Each<AlertSeverity>() from certainty in Each<Certainty>() from urgency in Each<Urgency>() from response in Each<ResponseType>() select new Draft("", "") { Severity = severity, Certainty = certainty, Urgency = urgency, Response = response });
        string[] leftovers = ["{", "}", "  ", "..", " .", " ,", ": .", "–."];
        var faulty = drafts.Select(draft => Book.Compose(draft, language)).Where(words => words.Headline.Length > 160
            || new[] { words.Event, words.Headline, words.Description, words.Instruction ?? "None" }.Any(text => text != text.Trim() || !char.IsUpper(text[0]) || leftovers.Any(text.Contains)));
        Assert.That(faulty.Take(3), Is.Empty);
    }

    [Test]
    public void A_headline_keeps_its_marks_and_its_order_whatever_must_be_cut() => Gen.Select(Gen.String[Gen.Char["ab {}水"], 0, 200].Array[0, 70], Gen.String[Gen.Char["xy"], 1, 200], Gen.OneOfConst([.. Book.Languages])).Sample(
        (names, text, language) =>
        {
            var bare = Fire with { Purpose = Purpose.Update, IsOfExercise = true, Areas = [] };
            var plain = Book.Compose(bare, language);
            var around = plain.Headline.Split(plain.Event);
            var words = Book.Compose(bare with { Event = null, EventText = new(text, "pt"), Areas = [.. names.Select(name => new AlertArea(name))] }, language);
            Assert.That(words.Headline, Has.Length.AtMost(160).And.StartWith(around[0]).And.EndWith(around[1]));
            Assert.That(words.Description, Does.Contain(text));
        },
        seed: "0N0XIzNsQ0O2",
        iter: 300,
        threads: 1);

    [Test]
    public void Many_places_are_counted_in_the_headline_and_named_in_the_description()
    {
        var words = Book.Compose(Fire with { Status = AlertStatus.Exercise, Areas = [.. Enumerable.Range(1, 40).Select(n => new AlertArea($"Village {n}"))] }, "en");
        Assert.That(words.Headline, Does.StartWith("EXERCISE: Forest fire – Village 1, ").And.EndWith("Village 10 and 30 more. Evacuate"));
        Assert.That(words.Description, Does.Contain("Village 40"));
    }

    [TestCase(", ", "", 20)]
    [TestCase("; ", " (+100)", 120)]
    public void One_area_named_after_many_places_gives_way_by_whole_names(string separator, string unnamed, int more)
    {
        var name = string.Join(separator, Enumerable.Range(1, 30).Select(n => $"Village {n}")) + unnamed;
        Assert.That(Book.Compose(Fire with { Status = AlertStatus.Exercise, Areas = [new(name)] }, "en").Headline, Does.EndWith($"{separator}Village 10 and {more} more. Evacuate"));
    }

    [Test]
    public void An_order_to_leave_is_not_put_off() => Assert.That(Book.Compose(Fire with { Urgency = Urgency.Future }, "en").Description, Does.Not.Contain("Be ready"));

    [TestCase(Purpose.Cancel, "ALERT CANCELLED: ")]
    [TestCase(Purpose.Release, "ALL CLEAR: ")]
    public void An_end_does_not_repeat_the_order(Purpose purpose, string mark)
    {
        var words = Book.Compose(Fire with { Purpose = purpose, SeverityText = new("extreme", "en") }, "en");
        Assert.That(words.Headline, Is.EqualTo(mark + "Forest fire – Solsona, Olius"));
        Assert.That(words.Description + words.Instruction, Does.Not.Contain("Leave").And.Not.Contain("Act now").And.Not.Contain("extreme"));
    }

    [TestCase(AlertEvent.Flood, "upper floor")]
    [TestCase(AlertEvent.FlashFlood, "upper floor")]
    [TestCase(AlertEvent.DamFailure, "high ground")]
    [TestCase(AlertEvent.ToxicCloud, "Shut doors and windows")]
    [TestCase(AlertEvent.Earthquake, "protect your head")]
    public void Shelter_suits_the_event(AlertEvent code, string advice) => Assert.That(Book.Compose(Fire with { Event = code, Response = ResponseType.Shelter }, "en").Instruction, Does.Contain(advice));

    [Test]
    public void Free_text_stands_as_written_and_is_marked_in_other_languages()
    {
        var draft = Fire with { Response = ResponseType.None, Instruction = new("Aneu al {text} pavelló.", "ca"), SeverityText = new("Nivell 3", "ca-ES") };
        Assert.That(Book.Compose(draft, "ca-ES").Instruction, Is.EqualTo("Aneu al {text} pavelló."));
        Assert.That(Book.Compose(draft, "de").Instruction, Is.EqualTo("[auf Katalanisch] Aneu al {text} pavelló."));
        Assert.That(Book.Compose(draft, "en").Description, Does.Contain("Level of danger: [in Catalan] Nivell 3."));
    }

    [Test]
    public void A_translation_replaces_the_words_but_not_the_marks()
    {
        var draft = Fire with { Status = AlertStatus.Exercise, Purpose = Purpose.Cancel, Translations = [new("es", "Fuego", "Arde.", "Salga."), new("pt", new string('f', 200))] };
        const string Marks = "SIMULACRO: ALERTA ANULADA: ";
        Assert.That(Book.Compose(draft, "es-ES"), Is.EqualTo(new Wording("es-ES", "Incendio forestal", Marks + "Fuego", Marks + "Arde.", Marks + "Salga.")));
        var other = Book.Compose(draft, "pt");
        Assert.That(other.Language, Is.EqualTo("pt"));
        Assert.That(other.Headline, Does.StartWith("EXERCISE: ALERT CANCELLED: fff").And.Length.EqualTo(160));
        Assert.That(other.Description, Does.StartWith("EXERCISE: ALERT CANCELLED: " + new string('f', 200)).And.Contain("is cancelled"));
    }

    [Test]
    public void Own_files_override_phrases_and_add_languages()
    {
        var book = new Phrasebook([new("ES.txt", "\uFEFF\r\nEvent.ForestFire=Fuego\r\n"), new("pt_pt.txt", PhraseFile.BuiltIn[0].Text)]);
        Assert.That(book.Compose(Fire, "es").Headline, Is.EqualTo("Fuego – Solsona, Olius. Evacúe la zona"));
        Assert.That(book.Languages, Is.EqualTo("en-GB es-ES ca-ES fr-FR it-IT de-DE pt-PT".Split(' ')));
        Assert.That(new Phrasebook(null, ["ca", "EN"]).Languages, Is.EqualTo("ca-ES en-GB".Split(' ')));
        Assert.That(() => new Phrasebook(null, ["eu"]), Throws.TypeOf<InputException>().With.Message.Contain("eu"));
    }

    [TestCase("es.txt", "event.Flod = x", "event.Flod")]
    [TestCase("es.txt", "area = Zona.", "{areas}")]
    [TestCase("es.txt", "event.Flood = {x", "braces")]
    [TestCase("es.txt", "mark.Exercise =", "mark.Exercise")]
    [TestCase("es.txt", "marked = {text} {mark}", "begin")]
    [TestCase("es.txt", "months = a, b", "twelve")]
    [TestCase("es.txt", "thousand = mil", "thousand")]
    [TestCase("es.txt", "notReal = a\nnotReal = b", "line 2")]
    [TestCase("es.txt", "", "empty")]
    [TestCase("es.txt", "Hola", "KEY = WORDS")]
    [TestCase("eu.txt", "marked = {mark}: {text}", "lacks mark.Exercise")]
    [TestCase("basque.txt", "", "named after")]
    public void A_broken_file_is_refused_by_name(string name, string text, string cause) =>
        Assert.That(() => new Phrasebook([new(name, text)]), Throws.TypeOf<InputException>().With.Message.Contain(name).And.Message.Contain(cause));

    private static IEnumerable<T?> Each<T>()
        where T : struct, Enum => Enum.GetValues<T>().Select(code => (T?)code).Append(null);
}
