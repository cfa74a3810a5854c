using Heimdall.Data.Layers;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Domain.Times;
using Npgsql;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Data.Filters;

/// <summary>
/// Lets a filter compare dates that a file holds as text, such as 22/07/12, with a date. As text, 22/07/12 comes after
/// 2012-08-01, and the wrong features would pass. So each such test is run on the column's distinct values, read as
/// times without regard to zones, and becomes the list of those that pass.
/// </summary>
internal sealed class WrittenDates(NpgsqlConnection connection, Layer layer, DateOrder? order, CancellationToken cancellation)
{
    public async Task<Filter> ResolveAsync(Filter filter)
    {
        async Task<List<Filter>> EachAsync(IReadOnlyList<Filter> operands) => await operands.ToAsyncEnumerable().Select(async (Filter each, CancellationToken _) => await ResolveAsync(each)).ToListAsync(cancellation);
        return filter switch
        {
            Filter.And and => new Filter.And(await EachAsync(and.Operands)),
            Filter.Or or => new Filter.Or(await EachAsync(or.Operands)),
            Filter.Not not => new Filter.Not(await ResolveAsync(not.Operand)),
            Filter.Temporal { Value: Property property } => await ListedAsync(property, filter),
            Filter.Comparison { Left: Property property, Right: var other } when IsTime(other) => await ListedAsync(property, filter),
            Filter.Comparison { Left: var other, Right: Property property } when IsTime(other) => await ListedAsync(property, filter),
            _ => filter,
        };
    }

    private static bool IsTime(Expression value) => value is Literal { Value: DateTime } || (value is Literal { Value: string text } && IsoTime.TryParse(text) is not null);

    private async Task<Filter> ListedAsync(Property property, Filter test)
    {
        if (layer.FindField(property.Name) is not { Type: FieldType.Text } field)
        {
            return test;
        }

        var written = await connection.ListAsync(new Sql($"SELECT DISTINCT {field.ColumnSql()} FROM {layer.TableSql()}"), row => (object?)row.Optional<string>(0), cancellation);
        if (!TimeColumn.LooksLikeTimes(field.Name, written))
        {
            return test;
        }

        var times = TimeColumn.Read(field.Name, written, new TimeReading(TimeZoneInfo.Utc, order)).Times;
        var asTime = field with { Type = FieldType.DateTime };
        var passes = new FilterEvaluator().Compile(new FilterBinder(layer with { Fields = [asTime] }).Bind(test));
        return new Filter.Or([.. written
            .Where((_, i) => passes(new Feature(0, null, [times[i]])) == true)
            .Select(text => new Filter.Comparison(ComparisonOperator.Equal, property, new Literal(text)))]);
    }
}
