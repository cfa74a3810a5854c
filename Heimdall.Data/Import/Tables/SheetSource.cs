using System.Globalization;
using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using Heimdall.Data.Import.Files;
using Heimdall.Domain.Faults;

namespace Heimdall.Data.Import.Tables;

/// <summary>One sheet of an Excel workbook. A formula counts as the value that was saved with it, and an error such as #N/A as none.</summary>
internal sealed class SheetSource : TableSource
{
    private readonly string path;
    private readonly int index;

    static SheetSource() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    private SheetSource(string path, string name, int index, FileSource file)
        : base(name, file) => (this.path, this.index, IsPointUsual) = (path, index, false);

    /// <summary>The sheets that hold anything.</summary>
    public static List<SourceLayer> Find(string path, FileSource file, Workspace workspace) => Guarded(() =>
    {
        using var stream = File.OpenRead(path);
        if (stream.ReadByte() == 'P')
        {
            workspace.OpenArchive(path).Dispose();
        }

        stream.Position = 0;
        using var reader = ExcelReaderFactory.CreateReader(stream);
        var sheets = new List<SourceLayer>();
        for (var index = 0; index < reader.ResultsCount; index++, reader.NextResult())
        {
            var isBlank = true;
            while (isBlank && reader.Read())
            {
                isBlank = Enumerable.Range(0, reader.FieldCount).All(reader.IsDBNull);
            }

            sheets.AddRange(isBlank ? [] : [new SheetSource(path, reader.Name, index, file)]);
        }

        return sheets;
    });

    protected override IEnumerable<TableRow> Rows()
    {
        using var reader = ExcelReaderFactory.CreateReader(File.OpenRead(path));
        for (var skipped = 0; skipped < index; skipped++)
        {
            reader.NextResult();
        }

        for (var number = 1; Guarded(reader.Read); number++)
        {
            yield return new(number, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column))]);
        }
    }

    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException failure)
        {
            throw new InputException("The workbook has a password. Save a copy without one.", failure);
        }
        catch (Exception failure) when (failure is ExcelReaderException or InvalidDataException or XmlException or FormatException or ArgumentException or OverflowException)
        {
            throw new InputException($"It is damaged, or not an Excel workbook: {failure.Message}", failure);
        }
    }

    private static object? Cell(IExcelDataReader reader, int column)
    {
        return reader.GetValue(column) switch
        {
            string text => TableRow.Cell(text),
            int whole => Number(whole, reader.GetNumberFormatString(column)),
            double number => Number(number, reader.GetNumberFormatString(column)),

            // A time of day alone is stored as one on the day before Excel's calendar starts.
            DateTime { Year: < 1900 } time => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            DateTime time when time.TimeOfDay == TimeSpan.Zero => DateOnly.FromDateTime(time),
            DateTime time => DateTime.SpecifyKind(time, DateTimeKind.Unspecified),
            TimeSpan span => $"{(span < TimeSpan.Zero ? "-" : "")}{(long)span.Duration().TotalHours:00}:{span:mm\\:ss}",
            bool flag => flag,
            _ => null,
        };
    }

    /// <summary>A code such as 080018 is often kept as a number, with a format that shows its zeros.</summary>
    private static object Number(double number, string? format) =>
        !double.IsInteger(number) || Math.Abs(number) >= 1e15 ? (object)number
        : format is { Length: > 1 } && format.All(c => c == '0') ? ((long)number).ToString(format, CultureInfo.InvariantCulture)
        : (long)number;
}
