using System.Globalization;
using System.Text;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Layers;

namespace Heimdall.Ogc.Export;

/// <summary>The .dbf of a Shapefile. Its columns have fixed widths, so every feature is measured before any is written.</summary>
internal sealed class DbaseTable(IReadOnlyList<Field> fields)
{
    private const int MaxColumns = 255, NameBytes = 10, TextBytes = 254, HeaderBytes = 32;

    // Readers take a wider whole number for a real one, and round it.
    private const int WholeDigits = 18;

    private readonly List<Column> columns = [new(new Field("fid", FieldType.Long)), .. fields.Select(field => new Column(field))];

    public bool HasLongText => columns.Exists(column => column.Longest > TextBytes);

    private int RowBytes => 1 + columns.Sum(column => column.Width);

    /// <summary>The longest start of the text that fits, in whole characters.</summary>
    public static string Cut(string text, int bytes) => string.Concat(text.EnumerateRunes().TakeWhile(rune => (bytes -= rune.Utf8SequenceLength) >= 0));

    public void Measure(Feature feature)
    {
        foreach (var (column, value) in Cells(feature))
        {
            column.Longest = Math.Max(column.Longest, Encoding.UTF8.GetByteCount(TextOf(value)));
            column.HasNonFinite |= value is double number && !double.IsFinite(number);
        }
    }

    /// <summary>Names the columns once all are measured.</summary>
    /// <returns>What had to change.</returns>
    public List<string> Settle()
    {
        if (columns.Count > MaxColumns || RowBytes > ushort.MaxValue)
        {
            throw new InputException($"A Shapefile holds at most {MaxColumns - 1} fields. Choose some with PROPERTYNAME, or ask for a GeoPackage.");
        }

        // Names that fit claim first, so that shortening one never renames another.
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var column in columns.OrderBy(column => Encoding.UTF8.GetByteCount(column.Field.Name) > NameBytes))
        {
            column.Name = Enumerable.Range(1, MaxColumns + 1).Select(n => n == 1 ? "" : $"_{n}").Select(ending => Cut(column.Field.Name, NameBytes - ending.Length) + ending).First(taken.Add);
        }

        return
        [
            .. columns.Where(column => column.Name != column.Field.Name).Select(column => $"The field {column.Field.Name} is called {column.Name}."),
            .. columns.Where(column => column.Type == 'C' && column.Field.Type != FieldType.Text).Select(column => $"The values of {column.Field.Name} are written as text."),
            .. columns.Where(column => column.Longest > TextBytes).Select(column => $"Some text in {column.Field.Name} is cut to {TextBytes} bytes."),
        ];
    }

    public IEnumerable<Feature> LongTexts(Feature feature) => Cells(feature)
        .Where(cell => cell.Value is string text && Encoding.UTF8.GetByteCount(text) > TextBytes).Select(cell => new Feature(feature.Id, null, [cell.Column.Field.Name, cell.Value]));

    public BinaryWriter Begin(string stem)
    {
        File.WriteAllText(stem + ".cpg", "UTF-8");
        var (file, today) = (new BinaryWriter(File.Create(stem + ".dbf")), DateTime.UtcNow);
        file.Write([3, (byte)(today.Year - 1900), (byte)today.Month, (byte)today.Day, 0, 0, 0, 0]);
        file.Write((ushort)((HeaderBytes * (columns.Count + 1)) + 1));
        file.Write((ushort)RowBytes);
        file.Write(new byte[20]);
        foreach (var column in columns)
        {
            var descriptor = new byte[HeaderBytes];
            Encoding.UTF8.GetBytes(column.Name, descriptor);
            (descriptor[11], descriptor[16], descriptor[17]) = ((byte)column.Type, (byte)column.Width, (byte)(column is { Type: 'N', Field.Type: FieldType.Real } ? 15 : 0));
            file.Write(descriptor);
        }

        file.Write((byte)'\r');
        return file;
    }

    public void Add(BinaryWriter file, Feature feature)
    {
        file.Write((byte)' ');
        Span<byte> room = stackalloc byte[TextBytes];
        foreach (var (column, value) in Cells(feature))
        {
            var text = TextOf(value);
            text = Encoding.UTF8.GetByteCount(text) > TextBytes ? Cut(text, TextBytes - "…"u8.Length) + "…" : text;
            room.Fill(value is null && column.Type == 'D' ? (byte)'0' : (byte)' ');
            Encoding.UTF8.GetBytes(column.Type == 'N' ? text.PadLeft(column.Width) : text, room);
            file.Write(room[..column.Width]);
        }

        ShapeFile.CheckSize(file.BaseStream);
    }

    public void Finish(BinaryWriter file)
    {
        var rows = (file.BaseStream.Position - (HeaderBytes * (columns.Count + 1)) - 1) / RowBytes;
        file.Write((byte)0x1A);
        file.BaseStream.Position = 4;
        file.Write((int)rows);
    }

    /// <summary>A real number has all the digits that it needs to read back exactly, however many decimals its column declares.</summary>
    private static string TextOf(object? value) => value switch
    {
        null => "",
        bool truth => truth ? "T" : "F",
        DateOnly date => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture),
        _ => CombinedFields.Text(value),
    };

    private IEnumerable<(Column Column, object? Value)> Cells(Feature feature) => columns.Zip(feature.Values.Prepend(feature.Id));

    private sealed class Column(Field source)
    {
        public Field Field => source;

        public string Name { get; set; } = "";

        public int Longest { get; set; }

        public bool HasNonFinite { get; set; }

        public char Type => source.Type switch
        {
            FieldType.Boolean => 'L',
            FieldType.Date => 'D',
            FieldType.Real when !HasNonFinite => 'N',
            FieldType.Integer or FieldType.Long when Longest <= WholeDigits => 'N',
            _ => 'C',
        };

        public int Width => Type switch
        {
            'L' => 1,
            'D' => 8,
            'N' => source.Type switch { FieldType.Real => 24, FieldType.Long => WholeDigits, _ => Math.Max(9, Longest) },
            _ => Math.Clamp(Longest, 1, TextBytes),
        };
    }
}
