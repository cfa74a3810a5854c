using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Heimdall.Domain.Faults;
using UtfUnknown;

namespace Heimdall.Data.Import.Files;

/// <summary>Finds the encoding of text: by its byte-order mark, by the user's word, by being valid UTF-8, or else by a guess that is reported.</summary>
internal static class TextFile
{
    private const int Western = 1252;

    static TextFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Named(string name, FileSource file)
    {
        try
        {
            var number = name.ToUpperInvariant().Replace("CP", "", StringComparison.Ordinal);
            return int.TryParse(number, out var page) && page > 0 ? Encoding.GetEncoding(page) : Encoding.GetEncoding(number == "UTF8" ? "utf-8" : name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{Excerpt.Of(name)} is not an encoding. Give {file.OptionName("encoding")} a name such as utf-8 or windows-1252.", failure);
        }
    }

    public static Encoding EncodingOf(string path, FileSource file, List<string> warnings)
    {
        using var stream = File.OpenRead(path);
        var start = new byte[1024];
        start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
        bool AreZeros(int parity) => 4 * start.Where((b, i) => b == 0 && i % 2 == parity).Count() > start.Length;
        stream.Position = 0;
        return start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ when file.Encoding is { } name => Named(name, file),
            _ when AreZeros(1) != AreZeros(0) => AreZeros(1) ? Encoding.Unicode : Encoding.BigEndianUnicode,
            _ when start.Count(b => b is < 9 or (> 13 and < 26)) > 8 => throw new InputException("It is not text, as its name says it should be."),
            _ => Guess(stream, file, warnings),
        };
    }

    /// <summary>Reads the stream to its end.</summary>
    public static Encoding Guess(Stream stream, FileSource file, List<string> warnings)
    {
        var (bytes, chars, sample) = (new byte[1 << 16], new char[1 << 16], new List<byte>());
        var (kept, valid, invalid) = (0, 0L, 0L);
        while (stream.Read(bytes.AsSpan(kept)) is var read && read + kept > 0)
        {
            var rest = bytes.AsSpan(0, kept + read);
            if (sample.Count < bytes.Length && !Ascii.IsValid(rest))
            {
                sample.AddRange(rest);
            }

            OperationStatus status;
            do
            {
                status = Utf8.ToUtf16(rest, chars, out var used, out var written, replaceInvalidSequences: false, isFinalBlock: read == 0);
                var skipped = status == OperationStatus.InvalidData ? 1 : 0;
                (valid, invalid) = (valid + used - written, invalid + skipped);
                rest = rest[(used + skipped)..];
            }
            while (status == OperationStatus.InvalidData);

            rest.CopyTo(bytes);
            kept = rest.Length;
        }

        // UTF-8 with a few broken characters, as where a field's width cut one in two, is still UTF-8.
        if (invalid * 4 <= valid)
        {
            return Encoding.UTF8;
        }

        // The detector tells scripts apart well, but not the Latin code pages, in which few letters in a row are accented.
        var high = sample.Count(b => b > 127);
        var isOtherScript = 2 * sample.Zip(sample.Skip(1)).Count(pair => pair is ( > 127, > 127)) >= high;
        var encoding = (isOtherScript && CharsetDetector.DetectFromBytes([.. sample]).Detected is { Confidence: > 0.5f } found ? found.Encoding : null) ?? Encoding.GetEncoding(Western);
        var first = Math.Max(0, sample.FindIndex(b => b > 127));
        var example = encoding.GetString([.. sample[..first].TakeLast(12), .. sample.Skip(first).Take(12)]);
        warnings.Add($"The text is not UTF-8, and was read as {encoding.WebName}, as in {Excerpt.Of(example.Trim())}. If that looks wrong, give {file.OptionName("encoding")}.");
        return encoding;
    }
}
