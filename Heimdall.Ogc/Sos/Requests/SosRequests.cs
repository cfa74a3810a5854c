using System.Xml.Linq;
using Heimdall.Domain.Filters;

namespace Heimdall.Ogc.Sos.Requests;

/// <summary>A request that reads, whichever binding brought it.</summary>
internal abstract record SosRequest;

/// <summary>With null for its sections, all are wanted.</summary>
internal sealed record GetCapabilities(IReadOnlyList<string>? Sections) : SosRequest;

internal sealed record DescribeSensor(string Procedure, string Format, TimeSpanAsked? ValidTime) : SosRequest;

internal sealed record GetObservation(Selection Selection, ObservationFormat Format) : SosRequest;

internal sealed record GetObservationById(Identifiers Observations, ObservationFormat Format) : SosRequest;

internal sealed record GetFeatureOfInterest(Selection Selection) : SosRequest;

internal sealed record GetDataAvailability(Selection Selection, XNamespace Version, bool ShowsCount) : SosRequest;

internal sealed record GetResultTemplate(Selection Selection) : SosRequest;

internal sealed record GetResult(Selection Selection) : SosRequest;

internal enum ObservationFormat
{
    Om,
    OmArrays,
    Csv,
    Json,
}

/// <summary>Everything that is given must hold. Of the identifiers of one kind, and of the filters on one time, any may.</summary>
internal sealed record Selection(Identifiers Procedures, Identifiers Offerings, Identifiers Properties, Identifiers Features, IReadOnlyList<TimeFilter> Times, PlaceFilter? Place);

/// <summary>An instant begins when it ends.</summary>
internal sealed record TimeSpanAsked(DateTime Begin, DateTime End);

internal enum ObservationTime
{
    PhenomenonTime,
    ResultTime,
    ValidTime,
}

/// <summary>The operator is one of Filter Encoding's or, with no span, <see cref="First"/> or <see cref="Latest"/>.</summary>
internal sealed record TimeFilter(ObservationTime Time, string Operator, TimeSpanAsked? Span)
{
    public const string First = "first", Latest = "latest";
}

/// <summary>On the feature of interest, or on where each observation was made.</summary>
internal sealed record PlaceFilter(Expression.Shape Shape, bool IsWithin, bool IsOnSamplingGeometry);
