using Heimdall.Domain.Faults;

namespace Heimdall.Domain.Filters;

/// <summary>A filter is well written and its operands agree, but its operator has no meaning for them.</summary>
internal sealed class OperandException(string message) : InputException(message);
