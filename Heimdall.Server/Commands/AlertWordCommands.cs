using System.CommandLine;
using System.Text;
using Heimdall.Domain.Alerts.Compact;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Cap;
using Heimdall.Server.Alerts;
using Heimdall.Server.Configuration;

namespace Heimdall.Server.Commands;

/// <summary>They open no database, which a receiver in the field does not have.</summary>
internal static class AlertWordCommands
{
    public static Command Phrases()
    {
        var folder = new Argument<string>("DIR") { Description = "The folder to write them in." };
        var command = new Command("phrases", "Write out the built-in phrase files, to review and edit.") { folder };
        command.SetAction(parsed =>
        {
            var target = parsed.GetRequiredValue(folder) is { Length: > 0 } given ? Directory.CreateDirectory(given).FullName : throw new InputException("DIR must name a folder.");
            foreach (var file in PhraseFile.BuiltIn)
            {
                var path = Path.Combine(target, file.Name + PhraseFile.Extension);
                var isNew = !File.Exists(path);
                if (isNew)
                {
                    File.WriteAllText(path, file.Text);
                }

                Console.WriteLine(isNew ? $"Wrote {path}" : $"Kept {path}, which is there already");
            }

            Console.WriteLine($"To use them, add to the configuration: <phrases folder=\"{System.Security.SecurityElement.Escape(target)}\"/>");
        });
        return command;
    }

    public static Command Decode()
    {
        var source = new Argument<string>("FILE") { Description = "The bytes of a compact alert, or - for standard input." };
        var language = CommonOptions.Text("--language", "CODE", "The language of the words, such as ca or en-GB.");
        var json = new Option<bool>("--json") { Description = "Write the words and the fields as JSON." };
        var command = new Command("decode", "Put a compact alert into words.") { source, language, json };
        command.SetAction(parsed =>
        {
            var alert = CompactReader.Read(Bytes(parsed.GetRequiredValue(source)));
            var words = new CompactApi(SettingsReader.Read(parsed.GetValue(CommonOptions.Config), null).Phrases).Words(alert, parsed.GetValue(language));
            Console.WriteLine(parsed.GetValue(json) ? Encoding.UTF8.GetString(CompactApi.Json(alert, words))
                : string.Join('\n', string.Join('\n', Lines(alert, words)).ReplaceLineEndings("\n").Split('\n').Select(Excerpt.Printable)));
        });
        return command;
    }

    private static IEnumerable<string> Lines(CompactAlert alert, Domain.Alerts.Composing.Wording words)
    {
        var (draft, area) = (alert.Draft, alert.Draft.Areas[0]);
        static string? Time(DateTimeOffset? time) => time is { } known ? CapValues.Format(known) : null;
        (string Name, object? Value)[] fields =
        [
            ("id", draft.Message), ("sender", draft.Sender), ("incident", draft.Incident), ("sent", Time(alert.Sent)), ("status", draft.Status), ("purpose", draft.Purpose), ("scope", draft.Scope),
            .. draft.References.Select(id => ("reference", id)),
            ("event", draft.Event), ("severity", draft.Severity), ("certainty", draft.Certainty), ("urgency", draft.Urgency), ("responseType", draft.Response),
            ("onset", Time(draft.Onset)), ("expires", Time(draft.Expires)), ("people", draft.People),
            .. area.Circles.Select(circle => ("circle", $"{CapValues.Format(circle)} km")),
            .. area.Polygons.Select(ring => ("polygon", CapValues.Format(ring))),
            .. area.Geocodes.Select(code => ("geocode", $"{code.Name} {code.Value}")),
        ];
        return [Domain.Alerts.MessageText.Paragraphs(words.Headline, words.Description, words.Instruction)!, "", .. fields.Where(field => field.Value is not null).Select(field => $"{field.Name,-14}{field.Value}")];
    }

    /// <summary>No more is read than it takes to know that there is too much.</summary>
    private static ReadOnlyMemory<byte> Bytes(string path)
    {
        using var stream = path == "-" ? Console.OpenStandardInput() : File.Exists(path) ? File.OpenRead(path) : throw new NotFoundException($"There is no file {Excerpt.Of(path)}.");
        var bytes = new byte[CompactAlert.MaxBytes + 1];
        return bytes.AsMemory(0, stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false));
    }
}
