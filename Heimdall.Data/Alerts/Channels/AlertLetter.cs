using Heimdall.Domain.Alerts;
using Heimdall.Domain.Alerts.Composing;
using MimeKit;

namespace Heimdall.Data.Alerts.Channels;

/// <summary>An alert as e-mail. <paramref name="Files"/> are its attachments and last its CAP, and <paramref name="Page"/> is where all of them can be had.</summary>
internal sealed record AlertLetter(Bulletin Bulletin, IReadOnlyList<Attachment> Files, string Page)
{
    /// <summary>Files that would take it past <paramref name="maxBytes"/> are left out, since the words must arrive.</summary>
    public MimeMessage For(Subscriber subscriber, string from, Guid key, long maxBytes)
    {
        var (text, draft) = (Bulletin.In(subscriber.Language), Bulletin.Own.Draft);
        var body = new BodyBuilder { TextBody = MessageText.Paragraphs(text.Headline, text.Description, text.Instruction, text.SenderName, $"{Page}?language={Uri.EscapeDataString(text.Language)}") };
        var room = maxBytes - 4000 - (6L * body.TextBody!.Length);
        foreach (var file in Files)
        {
            // Base64 with its line ends, which alone keeps the bytes of a signed message as they are.
            if ((long)(file.Content.Length * 1.38) + 1000 is var size && size <= room)
            {
                room -= size;
                body.Attachments.Add(new MimePart(ContentType.Parse(file.MediaType))
                {
                    Content = new MimeContent(new MemoryStream(file.Content, writable: false)),
                    ContentTransferEncoding = ContentEncoding.Base64,
                    FileName = file.Name,
                });
            }
        }

        var sender = new MailboxAddress(Line(text.SenderName), from);
        return new()
        {
            From = { sender },
            To = { new MailboxAddress(Line(subscriber.Name), subscriber.Address) },
            Subject = Line(text.Headline),
            Date = new DateTimeOffset(Bulletin.Own.Sent!.Value).ToOffset(draft.SentOffset ?? default),
            MessageId = $"{key:N}@{sender.Domain}",
            Importance = draft.Status == AlertStatus.Actual ? MessageImportance.High : MessageImportance.Normal,
            Headers = { { "Auto-Submitted", "auto-generated" }, { HeaderId.ContentLanguage, text.Language } },
            Body = body.ToMessageBody(),
        };
    }

    /// <summary>Mail programs would decode what looks like an encoded word, and so show other words than were written.</summary>
    private static string Line(string? text) => MessageText.Name(Domain.Faults.Excerpt.Printable(text ?? "")).Replace("=?", "= ?", StringComparison.Ordinal);
}
