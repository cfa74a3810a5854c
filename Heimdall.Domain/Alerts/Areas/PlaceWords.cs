using System.Text.RegularExpressions;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;

namespace Heimdall.Domain.Alerts.Areas;

/// <summary>How names of places are compared, and which fields are likely to hold them.</summary>
internal static partial class PlaceWords
{
    /// <summary>Its words, in lower case and without accents or punctuation. Digits stay as they are, leading zeros too.</summary>
    public static string Folded(string? text) =>
        string.Join(' ', string.Concat(Accents.Without(text ?? "").ToLowerInvariant().Select(c => char.IsLetterOrDigit(c) ? c : ' ')).Split(' ', StringSplitOptions.RemoveEmptyEntries));

    public static bool IsCode(Field field) => Code().IsMatch(Heading(field));

    public static bool IsName(Field field) => field.Type == FieldType.Text && Name().IsMatch(Heading(field));

    public static bool IsStreet(Field field) => field.Type == FieldType.Text && Street().IsMatch(Heading(field));

    public static bool IsNumber(Field field) => !field.IsTemporal && Number().IsMatch(Heading(field));

    public static bool IsLocality(Field field) => !field.IsTemporal && Locality().IsMatch(Heading(field));

    private static string Heading(Field field) => Folded(field.SourceName ?? field.Name);

    [GeneratedRegex(@"code|\bcod|\bp?id\b|geoid|\b(ine|insee|istat|nuts\d?|lau|ags|fips|iso|ref|key|kode)\b")]
    private static partial Regex Code();

    [GeneratedRegex(@"name|\bnom|\bnama|toponi|\b(label|title|place|gen)\b")]
    private static partial Regex Name();

    [GeneratedRegex(@"street|address|\baddr$|\badre[cs]|direccio|indirizzo|carrer|calle|\b(rue|voie|via|road)\b|stras+e")]
    private static partial Regex Street();

    [GeneratedRegex(@"^(addr |address |house |street |haus)?(housenumber|number|numero|nummer|num|no|nr)$|^(civico|portal|houseno)$")]
    private static partial Regex Number();

    [GeneratedRegex(@"city|town|village|municip|locali|poblacio|commune|comune|gemeinde|post(al)? ?code|\b(zip|plz|cp|ort|ville)\b")]
    private static partial Regex Locality();
}
