namespace Heimdall.Domain.Layers;

/// <summary>An attribute of a layer's features.</summary>
/// <param name="Name">Fit for XML, and unique in its layer whatever the letter case.</param>
/// <param name="Type">The type of its values.</param>
internal sealed record Field(string Name, FieldType Type)
{
    /// <summary>The column that holds it; set when the layer is stored.</summary>
    public string Column { get; init; } = "";

    /// <summary>The name in the source file, when that had to be changed.</summary>
    public string? SourceName { get; init; }

    public bool IsNumeric => Type is FieldType.Integer or FieldType.Long or FieldType.Real;

    public bool IsTemporal => Type is FieldType.Date or FieldType.DateTime;
}

/// <summary>In memory the values are, in this order: string, int, long, double, bool, DateOnly, and DateTime in UTC.</summary>
internal enum FieldType
{
    Text,
    Integer,
    Long,
    Real,
    Boolean,
    Date,
    DateTime,
}
