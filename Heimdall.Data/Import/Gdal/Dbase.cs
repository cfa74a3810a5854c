using System.Buffers.Binary;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Import.Gdal;

/// <summary>What GDAL does not settle about a shapefile's table: its encoding when unmarked, and whether it is all there.</summary>
internal static class Dbase
{
    private const int HeaderBytes = 32, LanguageByte = 29, ShapeIndexHeaderBytes = 100;

    // ArcGIS writes this for "the code page of whichever Windows made it".
    private const byte Ansi = 0x57;

    /// <summary>A shapefile's part with another extension, in either letter case.</summary>
    public static string? Beside(string path, string extension) =>
        new[] { extension, extension.ToUpperInvariant() }.Select(ending => Path.ChangeExtension(path, ending)).FirstOrDefault(File.Exists);

    /// <returns>The arguments with which GDAL opens the shapefile, or a table that stands alone.</returns>
    public static string[] Input(string path, FileSource file, List<string> warnings)
    {
        var index = Beside(path, "shx");
        if (index is null && Beside(path, "shp") is not null)
        {
            throw new InputException("The shapefile's .shx part is missing. Put it beside the .shp.");
        }

        if (Beside(path, "dbf") is not { } table)
        {
            warnings.Add("The shapefile's .dbf part is missing, so its features have no fields.");
            return [path];
        }

        using var stream = File.OpenRead(table);
        var (records, start, length, language) = ReadHeader(stream);
        if (stream.Length < start + (records * length) || (index is not null && new FileInfo(index).Length != ShapeIndexHeaderBytes + (8 * records)))
        {
            throw new InputException("It is damaged: the .dbf part is cut short, or does not have one record for each shape.");
        }

        var isMarked = Beside(path, "cpg") is not null || language is not (0 or Ansi);
        stream.Position = start;
        var encoding = file.Encoding is { } name ? TextFile.Named(name, file) : isMarked ? null : TextFile.Guess(stream, file, warnings);
        return encoding is null ? [path] : ["-oo", $"ENCODING={encoding.WebName.ToUpperInvariant()}", path];
    }

    /// <summary>GDAL counts the records that are marked as deleted, but does not read them.</summary>
    public static long CountDeleted(string path)
    {
        if (Beside(path, "dbf") is not { } table)
        {
            return 0;
        }

        using var stream = File.OpenRead(table);
        var (records, start, length, _) = ReadHeader(stream);
        var deleted = 0L;
        for (var i = 0L; i < records; i++)
        {
            stream.Position = start + (i * length);
            deleted += stream.ReadByte() == '*' ? 1 : 0;
        }

        return deleted;
    }

    private static (long Records, int Start, int Length, byte Language) ReadHeader(Stream stream)
    {
        Span<byte> header = stackalloc byte[HeaderBytes];
        return stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) == HeaderBytes
            ? (BinaryPrimitives.ReadUInt32LittleEndian(header[4..]), BinaryPrimitives.ReadUInt16LittleEndian(header[8..]), BinaryPrimitives.ReadUInt16LittleEndian(header[10..]), header[LanguageByte])
            : throw new InputException("It is damaged: the .dbf part is cut short.");
    }
}
