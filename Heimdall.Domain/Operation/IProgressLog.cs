namespace Heimdall.Domain.Operation;

/// <summary>Where long work says how far it has come. Calls may be frequent and from any thread.</summary>
internal interface IProgressLog
{
    /// <param name="stage">What is being done, such as "Reading roads.shp".</param>
    /// <param name="done">Rows, features or cells so far.</param>
    /// <param name="total">How many there will be, when known.</param>
    void Report(string stage, long done = 0, long? total = null);
}
