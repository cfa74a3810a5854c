using Heimdall.Domain.Alerts.Composing;
using Heimdall.Domain.Faults;
using Heimdall.Ogc.Ows;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Heimdall.Server.Alerts;

internal static class UploadedFiles
{
    /// <summary>The files of a form, or else the body itself under the name in <c>?name=</c>.</summary>
    public static async Task<List<Attachment>> ReadAsync(OwsRequest request, CancellationToken cancellation)
    {
        if (!MediaTypeHeaderValue.TryParse(request.Headers.ContentType.ToString(), out var type) || HeaderUtilities.RemoveQuotes(type.Boundary).Value is not { Length: > 0 and < 200 } boundary)
        {
            return [Attachments.Of(request.Kvp["name"], request.Body.ToArray())];
        }

        using var body = new MemoryStream(request.Body.ToArray());
        var (reader, files) = (new MultipartReader(boundary, body), new List<Attachment>());
        try
        {
            while (files.Count <= Attachments.MaxFiles && await reader.ReadNextSectionAsync(cancellation) is { } section)
            {
                if (section.AsFileSection() is { } file)
                {
                    using var content = new MemoryStream();
                    await section.Body.CopyToAsync(content, cancellation);
                    files.Add(Attachments.Of(file.FileName, content.ToArray()));
                }
            }
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            throw new InputException("The form cannot be read. It may have been cut short.", failure);
        }

        return files is [] ? throw new InputException("The form holds no file.") : files;
    }
}
