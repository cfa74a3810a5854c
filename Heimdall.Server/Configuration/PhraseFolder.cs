using Heimdall.Data.Import.Files;
using Heimdall.Domain.Alerts.Phrases;
using Heimdall.Domain.Faults;

namespace Heimdall.Server.Configuration;

/// <summary>The agency's own phrase files.</summary>
internal static class PhraseFolder
{
    private const int MaxBytes = 1 << 20;

    public static List<PhraseFile> Read(string folder) => Directory.Exists(folder)
        ? [.. new DirectoryInfo(folder).EnumerateFiles($"*{PhraseFile.Extension}", new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive }).Select(Read)]
        : throw new InputException($"There is no folder {folder}.");

    private static PhraseFile Read(FileInfo file)
    {
        try
        {
            return file.Length > MaxBytes ? throw new InputException("It is larger than the 1 MB that a phrase file can have.")
                : new(file.FullName, File.ReadAllText(file.FullName, TextFile.EncodingOf(file.FullName, new(file.FullName, new(TimeZoneInfo.Utc)), [])));
        }
        catch (InputException mistake)
        {
            throw new InputException($"{file.FullName}: {mistake.Message}", mistake);
        }
    }
}
