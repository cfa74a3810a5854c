using System.Text.RegularExpressions;
using System.Xml.Linq;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Processes;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.Wps;

/// <summary>Reads Execute in its three encodings: the KVP and the XML of 1.0, and the XML of 2.0.</summary>
internal sealed partial class ExecutionReader(ProcessDescription process)
{
    public Execution Kvp10(Kvp kvp)
    {
        var raw = kvp["RawDataOutput"];
        var outputs = Entries(raw ?? kvp["ResponseDocument"]).Select(entry => new OutputChoice(entry.Head, IsTrue(entry.Attribute("asReference"), "asReference"), entry.Attribute("mimeType")));
        return Of10([.. Entries(kvp["DataInputs"]).Select(KvpInput)], [.. outputs], raw is not null, name => kvp[name]);
    }

    public Execution Xml10(XElement request)
    {
        var (form, inputs) = (request.Child("ResponseForm"), request.Child("DataInputs").Children("Input"));
        var (document, raw) = (form.Child("ResponseDocument"), form.Child("RawDataOutput"));
        var outputs = (raw is null ? document.Children("Output") : [raw])
            .Select(output => new OutputChoice(IdOf(output), IsTrue((string?)output.Attribute("asReference"), "asReference"), (string?)output.Attribute("mimeType")));
        return Of10([.. inputs.Select(input => XmlInput(input, input.Child("Data")?.Elements().FirstOrDefault()))], [.. outputs], raw is not null, name => (string?)document?.Attribute(name));
    }

    public Execution Xml20(XElement request)
    {
        var outputs = request.Children("Output").Select(output => new OutputChoice(IdOf(output), Choice(output, "transmission", "value", "reference") == "reference", (string?)output.Attribute("mimeType")));
        return new Execution(
            [.. request.Children("Input").Select(input => XmlInput(input, input.Child("Data")))],
            new ResponseForm([.. outputs], Choice(request, "response", "document", "raw") == "raw"),
            Choice(request, "mode", "sync", "async", "auto") != "sync");
    }

    private static Execution Of10(List<ProcessValue> inputs, List<OutputChoice> outputs, bool isRaw, Func<string, string?> option)
    {
        var isStored = IsTrue(option("storeExecuteResponse"), "storeExecuteResponse");
        return (isStored, IsTrue(option("status"), "status")) switch
        {
            (false, true) => throw OwsException.Invalid("status", "status needs storeExecuteResponse."),
            (true, _) when isRaw => throw OwsException.Invalid("storeExecuteResponse", "A raw output cannot be stored. Ask for a ResponseDocument."),
            _ => new Execution(inputs, new ResponseForm(outputs, isRaw, IsTrue(option("lineage"), "lineage")), isStored),
        };
    }

    private static bool IsTrue(string? text, string name) => text?.ToLowerInvariant() switch
    {
        "true" or "1" => true,
        null or "false" or "0" => false,
        _ => throw OwsException.Invalid(name, $"{name} must be true or false."),
    };

    /// <summary>The first choice is the default.</summary>
    private static string Choice(XElement element, string name, params string[] choices) => ((string?)element.Attribute(name) ?? choices[0]) is var given && choices.Contains(given)
        ? given
        : throw new OwsException(name == "mode" ? "NoSuchMode" : OwsException.InvalidParameterValue, $"{name} can be: {string.Join(", ", choices)}.", name);

    private static string IdOf(XElement element) => (string?)element.Attribute("id") ?? element.Child("Identifier")?.Value.Trim() ?? throw OwsException.Missing("Identifier");

    /// <summary>Splits <c>a=1@mimeType=text/plain;b=2</c>. A semicolon or an at sign that starts no entry or attribute is part of a value.</summary>
    private static IEnumerable<Entry> Entries(string? list) =>
        EntryBreak().Split(list ?? "").Where(entry => entry.Length > 0).Select(entry => AttributeBreak().Split(entry)).Select(parts => new Entry(parts[0].TrimEnd(), parts[1..]));

    [GeneratedRegex(@";(?=[\w-]+(?:[=@;]|\z)|\z)")]
    private static partial Regex EntryBreak();

    [GeneratedRegex("@(?:xlink:)?(?=(?:href|mimeType|encoding|schema|dataType|uom|asReference|method|body|header)=)", RegexOptions.IgnoreCase)]
    private static partial Regex AttributeBreak();

    /// <summary>Feet taken for metres would be a wrong answer, and nothing here converts units.</summary>
    private static void RefuseExtras(Parameter parameter, string? method, bool hasBodyOrHeader, string? unit)
    {
        if (hasBodyOrHeader || method?.ToUpperInvariant() is not (null or "GET"))
        {
            throw parameter.Mistake("can be fetched only by a plain GET");
        }

        if (parameter.Kind == ParameterKind.Number && unit is { Length: > 0 })
        {
            throw parameter.Mistake($"takes no uom, and has {Excerpt.Of(unit)}. Give it in the unit that its title names");
        }
    }

    private ProcessValue KvpInput(Entry entry)
    {
        var pair = entry.Head.Split('=', 2);
        var (parameter, text) = (process.Input(pair[0]), pair.ElementAtOrDefault(1) ?? "");
        RefuseExtras(parameter, entry.Attribute("method"), (entry.Attribute("body") ?? entry.Attribute("header")) is not null, entry.Attribute("uom"));
        return entry.Attribute("href") is { } href ? ProcessValue.At(parameter.Id, href, entry.Attribute("mimeType"))
            : parameter.Kind == ParameterKind.Box && text.Split(',') is var parts ? ProcessBox.ValueOf(parameter.Id, parts.Take(4), parts.ElementAtOrDefault(4))
            : ProcessValue.Inline(parameter, text, entry.Attribute("mimeType"), entry.Attribute("encoding"));
    }

    /// <summary><paramref name="data"/> is the element that holds an inline value, and says its format.</summary>
    private ProcessValue XmlInput(XElement input, XElement? data)
    {
        var (parameter, reference) = (process.Input(IdOf(input)), input.Child("Reference"));
        var mediaType = (string?)(reference ?? data)?.Attribute("mimeType");
        RefuseExtras(parameter, (string?)reference?.Attribute("method"), reference?.HasElements == true, (string?)(data.Child("LiteralValue") ?? data)?.Attribute("uom"));
        if (reference is not null)
        {
            return ProcessValue.At(parameter.Id, (string?)(reference.Attribute(Xmlns.Xlink + "href") ?? reference.Attribute("href")) ?? throw parameter.Mistake("has a reference without an href"), mediaType);
        }

        if (data is null)
        {
            throw parameter.Mistake("has neither data nor a reference");
        }

        if (parameter.Kind == ParameterKind.Box)
        {
            var box = data.Child("BoundingBox") ?? data;
            var corners = $"{box.Child("LowerCorner")?.Value} {box.Child("UpperCorner")?.Value}";
            return ProcessBox.ValueOf(parameter.Id, corners.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), (string?)box.Attribute("crs"));
        }

        return (parameter.Kind, data.Elements().Take(2).ToList()) switch
        {
            (ParameterKind.Data, [var root]) => ProcessValue.Of(parameter.Id, root.ToString(SaveOptions.DisableFormatting), mediaType ?? "text/xml"),
            (_, [_, _]) => throw parameter.Mistake("holds more than one element"),
            (_, var inner) => ProcessValue.Inline(parameter, (inner.FirstOrDefault() ?? data).Value, mediaType, (string?)data.Attribute("encoding")),
        };
    }

    private sealed record Entry(string Head, string[] Attributes)
    {
        public string? Attribute(string name) => Array.Find(Attributes, attribute => attribute.StartsWith(name + "=", StringComparison.OrdinalIgnoreCase))?[(name.Length + 1)..];
    }
}
