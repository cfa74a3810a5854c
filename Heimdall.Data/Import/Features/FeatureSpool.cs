using System.Text;
using Heimdall.Domain.Layers;

namespace Heimdall.Data.Import.Features;

/// <summary>
/// Holds features on disk between being read and being stored: a column's type is known only after its last value,
/// and a file may be larger than the memory. A feature's id here is its place in the file.
/// </summary>
internal sealed class FeatureSpool(string path) : IDisposable
{
    private readonly BinaryWriter writer = new(
        new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 1 << 16, FileOptions.DeleteOnClose), Encoding.UTF8);

    private enum Tag : byte
    {
        Null,
        Text,
        Whole,
        Real,
        Flag,
        Date,
        Time,
    }

    public long Count { get; private set; }

    public void Add(Feature feature)
    {
        Count++;
        writer.Write7BitEncodedInt64(feature.Id);
        writer.Write7BitEncodedInt(feature.Wkb?.Length ?? 0);
        writer.Write(feature.Wkb ?? []);
        writer.Write7BitEncodedInt(feature.Values.Length);
        foreach (var value in feature.Values)
        {
            switch (value)
            {
                case null: Start(Tag.Null); break;
                case long whole: Start(Tag.Whole).Write(whole); break;
                case double real: Start(Tag.Real).Write(real); break;
                case bool flag: Start(Tag.Flag).Write(flag); break;
                case DateOnly date: Start(Tag.Date).Write(date.DayNumber); break;
                case DateTime time: Start(Tag.Time).Write(time.ToBinary()); break;
                default: Start(Tag.Text).Write((string)value); break;
            }
        }
    }

    /// <summary>Every feature comes back with a value for each column.</summary>
    public IEnumerable<Feature> Read(int columns)
    {
        writer.Seek(0, SeekOrigin.Begin);
        using var reader = new BinaryReader(writer.BaseStream, Encoding.UTF8, leaveOpen: true);
        for (var n = 0L; n < Count; n++)
        {
            var feature = new Feature(reader.Read7BitEncodedInt64(), reader.Read7BitEncodedInt() is > 0 and var length ? reader.ReadBytes(length) : null, new object?[columns]);
            for (int i = 0, count = reader.Read7BitEncodedInt(); i < count; i++)
            {
                feature.Values[i] = (Tag)reader.ReadByte() switch
                {
                    Tag.Text => reader.ReadString(),
                    Tag.Whole => reader.ReadInt64(),
                    Tag.Real => reader.ReadDouble(),
                    Tag.Flag => reader.ReadBoolean(),
                    Tag.Date => DateOnly.FromDayNumber(reader.ReadInt32()),
                    Tag.Time => DateTime.FromBinary(reader.ReadInt64()),
                    _ => null,
                };
            }

            yield return feature;
        }
    }

    public void Dispose() => writer.Dispose();

    private BinaryWriter Start(Tag tag)
    {
        writer.Write((byte)tag);
        return writer;
    }
}
