using System.Text.Json;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Import.GeoJson;

/// <summary>Steps through JSON too large to hold, taking one value at a time whole.</summary>
internal sealed class JsonStream(Stream utf8)
{
    private const int MaxValueMegabytes = 512;

    private byte[] buffer = new byte[1 << 18];
    private int start, end;
    private bool isAtEnd, hasStarted;
    private JsonReaderState state = new(new() { AllowTrailingCommas = true, AllowMultipleValues = true, CommentHandling = JsonCommentHandling.Skip });

    /// <summary>The next token, with its text if it is a member's name; <see cref="JsonTokenType.None"/> at the end.</summary>
    public (JsonTokenType Type, string? Name) ReadToken()
    {
        while (true)
        {
            var reader = Reader();
            if (reader.Read())
            {
                Advance(reader);
                return (reader.TokenType, reader.TokenType == JsonTokenType.PropertyName ? reader.GetString() : null);
            }

            if (isAtEnd)
            {
                return default;
            }

            Fill();
        }
    }

    /// <summary>The next value, or null at the end of an array.</summary>
    public JsonDocument? ReadValue()
    {
        while (true)
        {
            var reader = Reader();
            JsonDocument? value = null;
            if (reader.Read() && (reader.TokenType == JsonTokenType.EndArray || JsonDocument.TryParseValue(ref reader, out value)))
            {
                Advance(reader);
                return value;
            }

            Fill();
        }
    }

    private Utf8JsonReader Reader() => new(buffer.AsSpan(start..end), isAtEnd, state);

    private void Advance(in Utf8JsonReader reader) => (start, state) = (start + (int)reader.BytesConsumed, reader.CurrentState);

    private void Fill()
    {
        if (isAtEnd)
        {
            throw new InputException("The JSON ends too soon.");
        }

        var rest = buffer.AsSpan(start..end);
        if (rest.Length == buffer.Length)
        {
            buffer = buffer.Length < MaxValueMegabytes << 20 ? new byte[buffer.Length * 2] : throw new InputException($"One feature is larger than {MaxValueMegabytes} MB.");
        }

        rest.CopyTo(buffer);
        end = rest.Length + utf8.ReadAtLeast(buffer.AsSpan(rest.Length), buffer.Length - rest.Length, throwOnEndOfStream: false);
        isAtEnd = end < buffer.Length;
        start = !hasStarted && buffer.AsSpan().StartsWith("\uFEFF"u8) ? 3 : 0;
        hasStarted = true;

        // The record separators of a GeoJSON sequence, and the end-of-file mark of DOS. Neither can be part of JSON.
        buffer.AsSpan(0, end).Replace((byte)0x1E, (byte)' ');
        buffer.AsSpan(0, end).Replace((byte)0x1A, (byte)' ');
    }
}
