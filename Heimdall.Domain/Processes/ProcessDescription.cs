using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Processes;

/// <summary>What a process takes and gives, in terms that every protocol can put in its own way.</summary>
internal sealed record ProcessDescription(string Id, string Title, string Abstract, IReadOnlyList<Parameter> Inputs, IReadOnlyList<Parameter> Outputs)
{
    public Parameter Input(string id) => Find(Inputs, id, "input");

    public Parameter Output(string id) => Find(Outputs, id, "output");

    /// <summary>Refuses inputs that the process does not have, too many of one, and values of the wrong kind.</summary>
    public void Check(IReadOnlyList<ProcessValue> inputs)
    {
        foreach (var values in inputs.GroupBy(value => value.Id))
        {
            var parameter = Input(values.Key);
            if (values.Count() > parameter.MaxOccurs)
            {
                throw parameter.Mistake(parameter.MaxOccurs == 1 ? "can be given only once" : $"can be given {parameter.MaxOccurs} times");
            }

            foreach (var value in values)
            {
                parameter.Check(value);
            }
        }
    }

    private Parameter Find(IReadOnlyList<Parameter> parameters, string id, string kind) => parameters.FirstOrDefault(parameter => parameter.Id == id)
        ?? throw new InputException($"{Id} has no {kind} {Excerpt.Of(id)}. It has: {string.Join(", ", parameters.Select(parameter => parameter.Id))}.") { Locator = id };
}
