using System.Text;
using Heimdall.Ogc.Ows;

namespace Heimdall.Ogc.OgcApi.Pages;

/// <summary>The frame of every web page of the API. A page has no script, and loads nothing from elsewhere.</summary>
internal static class Page
{
    // Images come from the public address, which need not be the one by which the page was reached.
    private const string Policy = "default-src 'none'; style-src 'unsafe-inline'; img-src http: https: data:; base-uri 'none'";

    private static readonly Markup Styles = Markup.Of($$"""
        :root { color-scheme: light dark; --line: #8884; --faint: #8881; --quiet: light-dark(#5b6470, #a3acb9); --link: light-dark(#0b5cad, #80b8f5) }
        body { font: 15px/1.5 system-ui, sans-serif; margin: 0 }
        header { background: #1c2b3a; color: #9fb0c2; display: flex; gap: 1rem; justify-content: space-between; padding: .7rem max(1.2rem, 50% - 35rem) }
        header a { color: #fff }
        main { margin: 0 auto; max-width: 70rem; padding: .6rem 1.2rem 3rem }
        a { color: var(--link); text-decoration: none } a:hover { text-decoration: underline }
        h1 { font-size: 1.7rem; font-weight: 600; overflow-wrap: anywhere } h2 { font-size: 1.1rem; margin-top: 2rem }
        code { font-size: .9em; overflow-wrap: anywhere }
        .wide { overflow-x: auto } table { border-collapse: collapse; min-width: 100%; width: max-content } td { max-width: 36rem }
        th, td { border-bottom: 1px solid var(--line); padding: .35rem .8rem .35rem 0; text-align: left; vertical-align: top }
        th, dt, small { color: var(--quiet); font-weight: 500 } tbody tr:hover { background: var(--faint) }
        dl { display: grid; gap: .3rem 1.2rem; grid-template-columns: fit-content(16rem) minmax(0, 1fr); margin: 0 } dd { margin: 0; overflow-wrap: anywhere }
        ul { list-style: none; margin: 0; padding: 0 }
        .beside { align-items: start; display: grid; gap: 2rem; grid-template-columns: repeat(auto-fit, minmax(20rem, 1fr)) }
        .cards { display: grid; gap: 1rem; grid-template-columns: repeat(auto-fit, minmax(15rem, 1fr)) }
        .cards a { border: 1px solid var(--line); border-radius: 6px; display: block; padding: 1rem } .cards small { display: block }
        img, svg { background: #f4f5f2; border: 1px solid var(--line); border-radius: 6px; box-sizing: border-box; max-width: 100% }
        path { fill: none; stroke: #c2410c; stroke-linecap: round; stroke-linejoin: round; stroke-width: 1.5 }
        .area { fill: #c2410c30; fill-rule: evenodd } .point { stroke-width: 7 } a:hover path { stroke: #0b5cad }
        form { display: flex; gap: .5rem; margin: 1rem 0 } input { flex: 1 } input, button { font: inherit; padding: .3rem .7rem }
        """);

    public static OwsResponse Of(ApiRequest request, string title, Markup content, bool isFailure = false)
    {
        var steps = isFailure ? [] : request.Steps.ToList();

        // Map tiles lie under a step that is no resource itself.
        var trail = steps.Select((step, i) => step == "map" && i == 2 ? Markup.Of($" / map") : Markup.Of($""" / <a href="{request.AddressOf(steps.Take(i + 1))}">{step}</a>"""));
        var formats = request.Resource.Formats.Where(format => format != ApiFormat.Html && !isFailure)
            .Select(format => Markup.Of($""" <a rel="alternate" type="{format.MediaType}" href="{request.Address}{request.Query(("f", format.Name))}">{format.Name.ToUpperInvariant()}</a>"""));
        var page = Markup.Of($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title><link rel="icon" href="data:,"><style>{Styles}</style></head>
            <body><header><nav><a href="{request.Root}">OGC API</a>{trail}</nav><nav>{formats}</nav></header>
            <main><h1>{title}</h1>
            {content}
            </main></body></html>
            """);
        return OwsResponse.Bytes("text/html; charset=utf-8", Encoding.UTF8.GetBytes(page.ToString())) with { Headers = [("Content-Security-Policy", Policy)] };
    }
}
