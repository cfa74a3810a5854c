using System.Text;
using System.Xml.Linq;
using Heimdall.Domain.Faults;

namespace Heimdall.Ogc.Sld;

/// <summary>A style given on the command line. The graphics beside it go into the document as data: URIs, so that the stored style needs no file.</summary>
/// <param name="Root">Knows the lines of the file itself.</param>
/// <param name="Document">What is stored: the file's own bytes, unless it had graphics.</param>
internal sealed record SldFile(XElement Root, byte[] Document)
{
    public static SldFile Read(string path)
    {
        SldReader.CheckSize(File.Exists(path) ? new FileInfo(path).Length : throw new NotFoundException($"There is no file {Excerpt.Of(path)}."));
        var document = File.ReadAllBytes(path);
        var (root, folder, size) = (SldReader.Parse(document), Path.GetDirectoryName(Path.GetFullPath(path))!, (long)document.Length);
        foreach (var address in root.Descendants().Where(element => element.Name.LocalName == "ExternalGraphic").Select(PictureReader.AddressOf).OfType<XAttribute>())
        {
            if (!PictureReader.IsCarried(address.Value.Trim()) && address.Value.Trim().Split('?', 2) is var halves && Beside(folder, halves[0]) is { } file)
            {
                var bytes = file.Length <= PictureReader.MaxBytes
                    ? File.ReadAllBytes(file.FullName)
                    : throw SldDocument.Mistake(address.Parent!, $"{Excerpt.Of(file.Name)} is larger than {PictureReader.MaxBytes >> 20} MB.");
                address.Value = $"data:{MediaTypeOf(file.Name)};base64,{Convert.ToBase64String(bytes)}{(halves is [_, var query] ? "?" + query : "")}";
                SldReader.CheckSize(size += address.Value.Length);
            }
        }

        return new(root, size == document.Length ? document : Encoding.UTF8.GetBytes(root.ToString(SaveOptions.DisableFormatting)));
    }

    /// <summary>A style may come from anyone, so it reaches no file outside its folder. Of a path or an address elsewhere, the file's name is looked for here.</summary>
    private static FileInfo? Beside(string folder, string address)
    {
        var relative = Uri.UnescapeDataString(address).Replace('\\', '/').Replace("file:", "", StringComparison.OrdinalIgnoreCase);
        return relative.Contains('\0', StringComparison.Ordinal) || MediaTypeOf(relative) is null ? null : new[] { relative, Path.GetFileName(relative) }
            .Select(name => new FileInfo(Path.GetFullPath(name, folder)))
            .FirstOrDefault(file => file.FullName.StartsWith(folder.TrimEnd(Path.DirectorySeparatorChar) + Path.DirectorySeparatorChar, StringComparison.Ordinal) && file.Exists && !IsLinked(file, folder));
    }

    private static bool IsLinked(FileSystemInfo entry, string folder) =>
        entry.FullName.Length > folder.Length && (entry.LinkTarget is not null || IsLinked(new DirectoryInfo(Path.GetDirectoryName(entry.FullName)!), folder));

    private static string? MediaTypeOf(string name) => Path.GetExtension(name).ToLowerInvariant() switch
    {
        ".svg" => "image/svg+xml",
        ".png" => "image/png",
        ".jpg" or ".jpeg" => "image/jpeg",
        ".gif" => "image/gif",
        _ => null,
    };
}
