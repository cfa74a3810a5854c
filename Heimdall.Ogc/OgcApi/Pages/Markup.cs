using System.Globalization;
using System.Net;
using System.Runtime.CompilerServices;
using System.Text;

namespace Heimdall.Ogc.OgcApi.Pages;

/// <summary>A piece of HTML. It is made only from an interpolated string, in which every value but another piece is escaped, so none can be forgotten.</summary>
internal sealed class Markup
{
    private readonly string html;

    private Markup(string html) => this.html = html;

    public static Markup Of(Template template) => new(template.Text.ToString());

    public override string ToString() => html;

    [InterpolatedStringHandler]
    internal readonly struct Template(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (16 * formattedCount));

        public void AppendLiteral(string html) => Text.Append(html);

        public void AppendFormatted(object? value, string? format = null) => Text.Append(value switch
        {
            Markup piece => piece.html,
            IEnumerable<Markup> pieces => string.Concat(pieces),
            IFormattable number => WebUtility.HtmlEncode(number.ToString(format, CultureInfo.InvariantCulture)),
            _ => WebUtility.HtmlEncode(value?.ToString()),
        });
    }
}
