using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Server.JsonApi;

namespace Heimdall.UnitTests.JsonApi;

internal sealed class JsonApiFilterTests
{
    private static readonly Layer Notes = new("notes", LayerKind.Table) { Fields = [new("note", FieldType.Text)] };
    private static readonly string?[] Values = [null, "remark", "remark not isnull", "isnull"];

    [Test]
    public void Short_forms_and_aliases_mean_what_they_say_and_leave_quoted_text_alone()
    {
        var random = new Random(4);
        for (var i = 0; i < 500; i++)
        {
            var (text, expected) = Condition(random, depth: 3);
            var passes = new FilterEvaluator().Compile(Bound(text));
            Assert.That(Values.Select(value => passes(new Feature(1, null, [value]))), Is.EqualTo(Values.Select(expected)), text);
        }
    }

    [Test]
    public void Any_jumble_of_words_is_read_or_refused()
    {
        var (random, refused) = (new Random(5), 0);
        string[] words = ["remark", "not", "isnull", "(", ")", "and", "=", "'", " ", "\"", "1"];
        for (var i = 0; i < 2000; i++)
        {
            try
            {
                Bound(string.Join(random.Next(2) == 0 ? " " : "", random.GetItems(words, random.Next(1, 6))));
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.InRange(1, 1999));
    }

    private static Filter Bound(string text) => new FilterBinder(Notes).Bind(JsonApiFilter.Parse(text, name => name == "remark" ? "note" : name));

    private static (string Text, Func<string?, bool?> Holds) Condition(Random random, int depth)
    {
        var (name, literal) = (random.Next(2) == 0 ? "remark" : "note", Values[random.Next(1, Values.Length)]);
        var kind = random.Next(depth == 0 ? 3 : 6);
        var (a, b) = kind < 3 ? default : (Condition(random, depth - 1), Condition(random, depth - 1));
        return kind switch
        {
            0 => ($"{name} isnull", value => value is null),
            1 => ($"{name}  NOT\tIsNull", value => value is not null),
            2 => ($"{name}='{literal}'", value => value is null ? null : value == literal),
            3 => ($"not({a.Text})", value => !a.Holds(value)),
            4 => ($"({a.Text} and {b.Text})", value => a.Holds(value) & b.Holds(value)),
            _ => ($"({a.Text} or {b.Text})", value => a.Holds(value) | b.Holds(value)),
        };
    }
}
