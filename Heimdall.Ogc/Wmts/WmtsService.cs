using Heimdall.Data.Tiles;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Maps;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Tiles;
using Microsoft.AspNetCore.Http;

namespace Heimdall.Ogc.Wmts;

/// <summary>WMTS 1.0.0. The variables of its RESTful addresses bear the names of its parameters, so one reader serves both encodings.</summary>
internal sealed class WmtsService(MapCatalogue maps, TileSource tiles, WmtsCapabilities capabilities) : IOwsService
{
    public const string Version = "1.0.0";
    public const string CapabilitiesPath = $"/wmts/{Version}/WMTSCapabilities.xml";

    public static IReadOnlyList<(string Extension, ImageFormat Format)> Formats { get; } = [("png", ImageFormat.Png), ("jpg", ImageFormat.Jpeg)];

    public static IReadOnlyList<string> RestPaths { get; } = [CapabilitiesPath, TilePath("{Layer}", false, "{Extension}"), TilePath("{Layer}", true, "{Extension}")];

    public string Name => "WMTS";

    public static string TilePath(string layer, bool hasTime, string extension) =>
        $"/wmts/{Version}/{layer}/{{Style}}{(hasTime ? "/{Time}" : "")}/{{TileMatrixSet}}/{{TileMatrix}}/{{TileRow}}/{{TileCol}}.{extension}";

    public bool Recognises(OwsRequest request) => "GetTile".Equals(request.Operation, StringComparison.OrdinalIgnoreCase);

    public Task<OwsResponse> HandleAsync(OwsRequest request, CancellationToken cancellation)
    {
        if (request.Xml is not null)
        {
            throw new OwsException("OperationNotSupported", "WMTS takes its requests as key-value pairs or RESTful addresses, not as XML.");
        }

        if (request.Segment("Extension") is { } extension)
        {
            return TileAsync(request, Formats.FirstOrDefault(known => known.Extension == extension).Format, cancellation);
        }

        var kvp = request.Kvp;

        // QGIS asks any address for WMS's capabilities, and makes do with either kind.
        if ((request.Service?.ToUpperInvariant(), request.Operation?.ToUpperInvariant()) is not ((null or "WMTS", _) or ("WMS", "GETCAPABILITIES")))
        {
            throw OwsException.Invalid("SERVICE", $"This address serves WMTS, not {Excerpt.Of(request.Service)}.");
        }

        // The bare address gives the capabilities, as their RESTful one does: some clients fetch it just as it was pasted.
        return (kvp.All.Count == 0 ? "GETCAPABILITIES" : kvp.Required("REQUEST").ToUpperInvariant()) switch
        {
            "GETCAPABILITIES" when kvp["AcceptVersions"]?.Split(',').Contains(Version) == false => throw new OwsException("VersionNegotiationFailed", $"The only version is {Version}."),
            "GETCAPABILITIES" => capabilities.WriteAsync(request, cancellation),
            "GETTILE" when kvp.Required("VERSION") != Version => throw OwsException.Invalid("VERSION", $"The only version is {Version}."),
            "GETTILE" => TileAsync(request, Formats.FirstOrDefault(known => known.Format.MediaType == kvp.Required("FORMAT")).Format, cancellation),
            _ => throw OwsException.NotSupported(request.Operation!),
        };
    }

    public OwsResponse Report(OwsException failure, OwsRequest request) => ExceptionReports.Ows11(failure, Version);

    /// <summary>A RESTful address that leads nowhere is not found, where a parameter would be wrong.</summary>
    private static OwsException Refusal(OwsRequest request, string code, string message, string locator) =>
        new(code, message, locator, request.Segment("Extension") is null ? StatusCodes.Status400BadRequest : StatusCodes.Status404NotFound);

    private async Task<OwsResponse> TileAsync(OwsRequest request, ImageFormat? format, CancellationToken cancellation)
    {
        string? Optional(string name) => request.Segment(name) ?? request.Kvp[name];
        string Required(string name) => Optional(name) ?? throw OwsException.Missing(name);
        try
        {
            var drawable = await maps.GetAsync(request.Caller, Required("LAYER"), cancellation);
            var tile = TileMatrixSet.Named(Required("TILEMATRIXSET")).TileAt(Required("TILEMATRIX"), Required("TILEROW"), Required("TILECOL"));
            return format is null
                ? throw new NotFoundException("Tiles are made as image/png (.png) and image/jpeg (.jpg).") { Locator = "FORMAT" }
                : await tiles.MapAsync(drawable, tile, format, Optional("STYLE"), TimeChoice.Parse(Optional("TIME")), cancellation);
        }
        catch (NotFoundException missing)
        {
            var locator = missing.Locator ?? "LAYER";
            var isOutOfRange = locator is "TILEROW" or "TILECOL" && long.TryParse(Required(locator), out _);
            throw Refusal(request, isOutOfRange ? "TileOutOfRange" : OwsException.InvalidParameterValue, missing.Message, locator);
        }
        catch (OwsException wms) when (wms.Code is "StyleNotDefined" or "InvalidDimensionValue")
        {
            throw Refusal(request, OwsException.InvalidParameterValue, wms.Message, wms.Code == "StyleNotDefined" ? "STYLE" : "TIME");
        }
    }
}
