using Heimdall.Data.Import;
using Heimdall.Data.Import.Features;
using Heimdall.Data.Import.Files;
using Heimdall.Data.Import.Tables;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Sensors.Import;

/// <summary>Tells the formats of observations apart by their content, since downloads and uploads are named anyhow.</summary>
internal static class SensorTables
{
    private const int MaxCommentLines = 20_000, MaxTitleLines = 10;

    public static bool IsWorkbook(ReadOnlySpan<byte> start) => start is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Each call gives a source that can be read once.</summary>
    public static FeatureSource Open(FileSource file, Workspace workspace)
    {
        var start = new byte[4];
        using (var stream = File.Exists(file.Path) ? File.OpenRead(file.Path) : throw new InputException("There is no such file."))
        {
            _ = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) > 0 ? 0 : throw new InputException("It is empty.");
        }

        if (IsWorkbook(start))
        {
            var sheets = SheetSource.Find(file.Path, file, workspace);
            return sheets.FindAll(sheet => file.Layer is null || sheet.Name.Equals(file.Layer, StringComparison.OrdinalIgnoreCase)) is [FeatureSource only] ? only
                : throw new InputException(sheets.Count == 0 ? "It is empty." : $"Choose one of its sheets with {file.OptionName("layer")}: {FileContents.List(sheets)}.");
        }

        var first = File.ReadLines(file.Path, TextFile.EncodingOf(file.Path, file, [])).Take(MaxCommentLines)
            .Where(line => UsgsRdb.Comment(line) is null && !string.IsNullOrWhiteSpace(line)).Take(MaxTitleLines).ToList();
        return first.FirstOrDefault()?.TrimStart() is ['{', ..] ? new UsgsJson(file)
            : first.Exists(line => UsgsRdb.SeparatorOf(line) is not null) ? new UsgsRdb(file)
            : new CsvSource(file.Path, "", file);
    }
}
