using System.IO.Compression;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Operation;

namespace Heimdall.Data.Import.Files;

/// <summary>A private temporary folder for one import, and the limit on what may be unpacked into it.</summary>
internal sealed class Workspace(Limits limits) : IDisposable
{
    private const int MaxMembers = 10_000;

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("heimdall-import-");
    private int count;
    private long unpacked;

    public string NewPath() => Path.Combine(folder.FullName, $"{++count}");

    public void CheckRoom(long bytes)
    {
        if (bytes < 0 || unpacked + bytes > (long)limits.UnzippedMegabytes << 20)
        {
            throw new InputException($"It unpacks to more than {limits.UnzippedMegabytes:N0} MB, the limit unzippedMegabytes of the configuration.");
        }
    }

    /// <summary>Opens an archive whose members, by the sizes that it declares and that the library holds them to, are within the limits.</summary>
    public ZipArchive OpenArchive(string path)
    {
        var archive = ZipFile.OpenRead(path);
        try
        {
            if (archive.Entries.Count > MaxMembers)
            {
                throw new InputException($"The archive has more than {MaxMembers:N0} members.");
            }

            foreach (var entry in archive.Entries)
            {
                CheckRoom(entry.Length);
                unpacked += entry.IsEncrypted ? throw new InputException("The archive has a password. Unpack it first.") : entry.Length;
            }

            return archive;
        }
        catch
        {
            archive.Dispose();
            throw;
        }
    }

    /// <returns>A new folder with the archive's members, all as plain files: a link stays a few bytes of text.</returns>
    public string Unpack(string path, CancellationToken cancellation)
    {
        var root = Directory.CreateDirectory(NewPath()).FullName;
        using var archive = OpenArchive(path);
        foreach (var entry in archive.Entries.Where(entry => entry.FullName is not [.., '/' or '\\']))
        {
            cancellation.ThrowIfCancellationRequested();
            var steps = entry.FullName.Replace('\0', '_').Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries);
            var target = Path.Combine([root, .. steps]);
            if (steps.Contains("..") || Path.Exists(target))
            {
                throw new InputException($"The archive's member {Excerpt.Of(entry.FullName)} lies outside it, or is there twice.");
            }

            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            using var from = entry.Open();
            using var to = File.Create(target);
            if (Copy(from, to) != entry.Crc32)
            {
                throw new InputException($"The archive is damaged: {Excerpt.Of(entry.FullName)} does not match its checksum.");
            }
        }

        return root;
    }

    public void Dispose() => folder.Delete(recursive: true);

    /// <summary>Gives the CRC-32 of what it copied, which the library does not check.</summary>
    private static uint Copy(Stream from, Stream to)
    {
        var table = Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((uint)n, (c, _) => (c >> 1) ^ ((c & 1) * 0xEDB88320))).ToArray();
        var (buffer, crc) = (new byte[1 << 16], uint.MaxValue);
        while (from.Read(buffer) is > 0 and var length)
        {
            to.Write(buffer, 0, length);
            foreach (var b in buffer.AsSpan(0, length))
            {
                crc = table[(byte)(crc ^ b)] ^ (crc >> 8);
            }
        }

        return ~crc;
    }
}
