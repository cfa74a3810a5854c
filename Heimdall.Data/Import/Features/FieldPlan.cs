using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Tables;
using Heimdall.Domain.Times;

namespace Heimdall.Data.Import.Features;

/// <summary>The fields that a surveyed layer will have, and the turning of its values into their types.</summary>
internal sealed class FieldPlan
{
    private const int MaxListed = 12;

    private readonly List<(ColumnProfile Column, int Index, Dictionary<object, DateTime?>? Times)> kept = [];

    /// <param name="source">A layer that has been read to its end.</param>
    /// <param name="spool">Its features.</param>
    /// <param name="file">The user's settings.</param>
    /// <param name="existing">A layer that it is to join, whose text and time fields it then follows.</param>
    public FieldPlan(FeatureSource source, FeatureSpool spool, FileSource file, Layer? existing)
    {
        source.Warnings.AddRange(DecimalMarks.Settle(source.Columns, file.Decimal, source.IsPointUsual, file.OptionName("decimal")));
        var columns = source.Columns.Index().Where(column => !source.IsClutter(column.Item)).ToList();
        var named = new Layer(source.Name, LayerKind.Table) { Fields = Names.Fit([.. columns.Select(column => new Field(column.Item.Name, column.Item.Type))]) };
        TimeField = file.TimeField is null ? null : named.GetField(file.TimeField).Name;
        foreach (var ((index, column), field) in columns.Zip(named.Fields))
        {
            var joined = existing?.FindField(field.Name)?.Type;
            var type = field.Name == TimeField ? FieldType.DateTime
                : joined is FieldType.Text or FieldType.DateTime || column.Count == 0 ? joined ?? field.Type
                : field.Type;
            Fields.Add(field with { Type = type });
            kept.Add((column, index, type == FieldType.DateTime ? ReadTimes(source, spool, index, file.Times) : null));
            if (type != FieldType.Text && column.Missing is ({ } example, var count))
            {
                source.Warnings.Add($"In the field {Excerpt.Of(column.Name)}, words such as {Excerpt.Of(example)} were read as no value: {count:N0}.");
            }
            else if (type == FieldType.Text && column.Stray is { } stray)
            {
                source.Warnings.Add($"The field {Excerpt.Of(column.Name)} holds mostly numbers, but is kept as text because of values such as {Excerpt.Of(stray)}.");
            }
        }

        var renamed = Fields.Where(field => field.SourceName is not null).Select(field => $"{Excerpt.Of(field.SourceName)} is {field.Name}").ToList();
        if (renamed.Count > 0)
        {
            source.Warnings.Add(
                $"Fields were renamed, to be unique and fit for XML: {string.Join(", ", renamed.Take(MaxListed))}"
                + (renamed.Count > MaxListed ? $", and {renamed.Count - MaxListed:N0} more, which 'heimdall layer show' lists." : "."));
        }
    }

    public List<Field> Fields { get; } = [];

    public string? TimeField { get; }

    public object?[] Convert(object?[] read)
    {
        var values = new object?[kept.Count];
        for (var i = 0; i < values.Length; i++)
        {
            var (column, index, times) = kept[i];
            values[i] = read[index] is not { } value ? null : times is null ? column.Convert(value, Fields[i].Type) : times.GetValueOrDefault(value);
        }

        return values;
    }

    private static Dictionary<object, DateTime?> ReadTimes(FeatureSource source, FeatureSpool spool, int index, TimeReading reading)
    {
        var column = source.Columns[index];
        List<object> distinct = column.Count == 0 ? []
            : [.. spool.Read(source.Columns.Count).Select(feature => feature.Values[index]).OfType<object>().Where(value => value is not string word || !column.IsMissing(word)).Distinct()];
        var result = TimeColumn.Read(column.Name, distinct, reading);
        source.Warnings.AddRange(result.Warnings);
        return distinct.Zip(result.Times).ToDictionary();
    }
}
