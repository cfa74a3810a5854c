using Heimdall.Data.Editing;
using Heimdall.Data.Postgres;
using Heimdall.Data.Publishing;
using Heimdall.Domain.Faults;
using Microsoft.AspNetCore.Http;
using Npgsql;

namespace Heimdall.Ogc.Ows;

/// <summary>A failure as a protocol reports it: its OGC code, its HTTP status, and a message that is safe to show.</summary>
internal sealed class OwsException(string code, string message, string? locator = null, int status = StatusCodes.Status400BadRequest) : Exception(message)
{
    public const string NoApplicableCode = "NoApplicableCode";
    public const string InvalidParameterValue = "InvalidParameterValue";

    public string Code => code;

    public string? Locator => locator;

    public int Status => status;

    public static OwsException Missing(string parameter) => new("MissingParameterValue", $"The parameter {parameter} is needed.", parameter);

    public static OwsException Invalid(string parameter, string message) => new(InvalidParameterValue, message, parameter);

    public static OwsException NotFound(string message) => new("NotFound", message, status: StatusCodes.Status404NotFound);

    public static OwsException NotSupported(string operation) =>
        new("OperationNotSupported", $"There is no operation {Excerpt.Of(operation)} in this service.", operation);

    /// <summary>Reads one parameter, and blames it for any mistake in the input.</summary>
    public static T Blaming<T>(string parameter, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException mistake)
        {
            throw Invalid(parameter, mistake.Message);
        }
    }

    /// <summary>
    /// What a caller is told of any failure. In a KVP service mistakes are 400 even for things not found, because
    /// OWSLib hides the text of a 404.
    /// </summary>
    public static OwsException From(Exception failure, bool isSignedIn) => failure switch
    {
        OwsException own => own,
        ConflictException => new("Conflict", failure.Message, status: StatusCodes.Status409Conflict),
        LockException => new("Locked", failure.Message, status: StatusCodes.Status409Conflict),
        OutdatedException => new("PreconditionFailed", failure.Message, status: StatusCodes.Status412PreconditionFailed),
        InputException mistake => new(InvalidParameterValue, mistake.Message, mistake.Locator),
        AccessDeniedException => new(NoApplicableCode, failure.Message, status: isSignedIn ? StatusCodes.Status403Forbidden : StatusCodes.Status401Unauthorized),
        BadHttpRequestException bad => new(NoApplicableCode, bad.Message, status: bad.StatusCode),
        PostgresException { SqlState: ['2', '2', ..] } value => new(InvalidParameterValue, $"A value in the request cannot be used: {value.MessageText}."),

        // This is how PostGIS reports a position outside a projection and a geometry that it cannot work on.
        PostgresException { SqlState: PostgresErrorCodes.InternalError, File: ['l', 'w', 'g', 'e', 'o', 'm', ..] } geometry =>
            new(InvalidParameterValue, $"A geometry cannot be used as asked: {geometry.MessageText}."),

        // The owner of a table that is served in place may be reloading it.
        PostgresException { SqlState: PostgresErrorCodes.UndefinedTable } =>
            new(NoApplicableCode, "The table behind the layer is not there at the moment. Try again shortly.", status: StatusCodes.Status503ServiceUnavailable),
        PostgresException { SqlState: LiveLayers.UnfitGeometry } row => new(
            NoApplicableCode, $"{row.MessageText}. A new geometry type is taken up within ten minutes; curves and other CRSs must be mended.", status: StatusCodes.Status503ServiceUnavailable),
        _ when Database.IsOutage(failure) =>
            new(NoApplicableCode, "The database is not available at the moment. Try again shortly.", status: StatusCodes.Status503ServiceUnavailable),
        _ => new(NoApplicableCode, "The server failed. Its log says why.", status: StatusCodes.Status500InternalServerError),
    };
}
