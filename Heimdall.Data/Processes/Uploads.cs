using System.Text;
using Heimdall.Domain.Processes;

namespace Heimdall.Data.Processes;

/// <summary>A job's own data as files in a private folder: the only files that a remote caller's sources can name.</summary>
internal sealed class Uploads : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("heimdall-job-");
    private readonly Dictionary<string, string> paths = [];

    /// <summary>The name is ours and never the caller's.</summary>
    public async Task AddAsync(string name, ProcessValue data, CancellationToken cancellation)
    {
        paths[name] = Path.Combine(folder.FullName, name + ExtensionOf(data.Content));
        await File.WriteAllBytesAsync(paths[name], data.Content, cancellation);
    }

    public string? Locate(string source) => paths.GetValueOrDefault(source);

    public string WithoutFolder(string message) => message.Replace(folder.FullName + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public void Dispose() => folder.Delete(recursive: true);

    /// <summary>Clients and web servers label data carelessly, so the bytes decide.</summary>
    private static string ExtensionOf(byte[] content)
    {
        using var reader = new StreamReader(new MemoryStream(content, 0, Math.Min(content.Length, 4096)), Encoding.Latin1, detectEncodingFromByteOrderMarks: true);
        var start = reader.ReadToEnd().TrimStart();
        return start switch
        {
            ['P', 'K', < ' ', ..] => content.AsSpan().IndexOf("xl/workbook.xml"u8) >= 0 ? ".xlsx" : ".zip",
            ['\u00D0', '\u00CF', ..] => ".xls",
            ['I', 'I', '*' or '+', '\0', ..] or ['M', 'M', '\0', '*' or '+', ..] => ".tif",
            ['f', 'g', 'b', < ' ', ..] => ".fgb",
            ['{' or '[' or '\u001E', ..] => ".geojson",
            ['<', ..] => start.Contains("<kml", StringComparison.Ordinal) ? ".kml" : ".gml",
            _ when start.StartsWith("SQLite format 3", StringComparison.Ordinal) => ".gpkg",
            _ when start.StartsWith("ncols", StringComparison.OrdinalIgnoreCase) => ".asc",
            _ => ".csv",
        };
    }
}
