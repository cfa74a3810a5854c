using Heimdall.Data.Layers;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Impact.Rating;
using Heimdall.Domain.Layers;
using static Heimdall.Domain.Filters.Expression;

namespace Heimdall.Server.JsonApi;

/// <summary>Levels are stored as words, by whose alphabet "low" is above "high". Here they are compared and sorted as levels.</summary>
internal sealed class LevelOrder(Layer layer)
{
    private static readonly Level[] Scale = Enum.GetValues<Level>()[1..];

    /// <summary>Takes a bound filter.</summary>
    public Filter Apply(Filter filter) => filter switch
    {
        Filter.And and => new Filter.And([.. and.Operands.Select(Apply)]),
        Filter.Or or => new Filter.Or([.. or.Operands.Select(Apply)]),
        Filter.Not not => new Filter.Not(Apply(not.Operand)),
        Filter.Comparison { Left: FieldValue value, Right: Literal { Value: string word } } test when IsLevel(value.Field) => Among(value.Field, test.Operator, word, 1),
        Filter.Comparison { Left: Literal { Value: string word }, Right: FieldValue value } test when IsLevel(value.Field) => Among(value.Field, test.Operator, word, -1),
        _ => filter,
    };

    /// <summary>Queries whose results, end to end, are in the order asked for: one for each level, where that comes first.</summary>
    public List<FeatureQuery> Split(FeatureQuery query)
    {
        if (query.Order!.Skip(1).FirstOrDefault(key => IsLevel(key.Field)) is { } later)
        {
            throw new InputException($"{later.Field.Name} is a level, which can only be the first key of a sort.");
        }

        if (query.Order is not [var first, ..] || !IsLevel(first.Field))
        {
            return [query];
        }

        var levels = (first.IsDescending ? Scale.OrderDescending() : Scale.Order()).Select(level => Is(first.Field, level)).ToList<Filter>();
        var none = new Filter.Or([new Filter.IsNull(new FieldValue(first.Field)), new Filter.Not(new Filter.Or(levels))]);
        return [.. levels.Append(none).Select(part => query with { Filter = Filter.Both(query.Filter, part) })];
    }

    private static Filter.Comparison Is(Field field, Level level) => new Filter.Comparison(ComparisonOperator.Equal, new FieldValue(field), new Literal(level.Word()));

    private static Filter Among(Field field, ComparisonOperator test, string word, int side)
    {
        var given = Levels.TryParse(word) ?? throw new InputException(
            $"{field.Name} is very low, low, medium, high or very high, and never {Excerpt.Of(word)}." + (field.Name == "criticality" ? " A GOI's own is in source_criticality." : ""));
        bool Holds(int order) => test switch
        {
            ComparisonOperator.Equal => order == 0,
            ComparisonOperator.NotEqual => order != 0,
            ComparisonOperator.Less => order < 0,
            ComparisonOperator.LessOrEqual => order <= 0,
            ComparisonOperator.Greater => order > 0,
            _ => order >= 0,
        };
        return Scale.Where(level => Holds(side * ((int)level - (int)given))).Select(level => Is(field, level)).ToList() is { Count: > 0 } some ? new Filter.Or(some) : new Filter.Constant(false);
    }

    private bool IsLevel(Field field) =>
        field.Type == FieldType.Text && (field.Name == "risk_level" || (layer.IsOfRecords && field.Name == "risklevel") || (layer.Assessment is not null && field.Name is "hazard_level" or "criticality"));
}
