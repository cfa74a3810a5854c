using System.Xml.Linq;
using Heimdall.Data.Editing;
using Heimdall.Data.Gml;
using Heimdall.Data.ReferenceSystems;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;
using Heimdall.Ogc.Ows;
using Heimdall.Ogc.Wfs.Requests;
using NetTopologySuite.Geometries;

namespace Heimdall.Ogc.Wfs.Operations;

/// <summary>Reads the values of an action for its layer. Properties are matched by name, in any order.</summary>
internal sealed class ValueReader(CrsRegister register, GeometryAdmission admission)
{
    public async Task<FeatureValues> ReadAsync(TransactionAction action, Layer layer, WfsVersion version, CancellationToken cancellation)
    {
        var (values, binder, seen) = (new FeatureValues(), new FilterBinder(layer), new HashSet<Expression>());
        var name = Layer.GeometryName;
        try
        {
            foreach (var (property, given) in action.Properties)
            {
                name = property switch { Expression.Property own => own.Name, Expression.GmlProperty gml => $"gml:{gml.Name}", _ => "a property of GML" };
                var value = ((string?)given?.Attribute(Xmlns.Xsi + "nil"))?.Trim() is "true" or "1" ? null : given;
                switch (binder.Bind(property))
                {
                    case var _ when value?.Attribute(Xmlns.Xlink + "href") is not null:
                        throw new InputException($"The value of {name} must be written in place, not as a link.");
                    case var again when !seen.Add(again):
                        throw new InputException($"{Excerpt.Of(name)} is given twice, and holds one value.");
                    case Expression.FieldValue { Field: var field }:
                        values.Fields[field] = value is null ? null : FieldText.Parse(field, TextOf(value, name));
                        break;
                    case Expression.GmlProperty gml:
                        values.Gml[gml.Name] = value is null ? null : GmlValueOf(value, gml.Name);
                        break;
                    case Expression.FeatureGeometry:
                        (values.SetsGeometry, values.Geometry) = (true, await GeometryAsync(value, action, layer, version, cancellation));
                        break;
                    default:
                        throw new InputException($"{Excerpt.Of(name)} cannot be set.");
                }
            }

            name = Layer.GeometryName;
            return layer.Part is not null && values.Geometry is null && (values.SetsGeometry || action.Kind is ActionKind.Insert or ActionKind.Replace)
                ? throw new InputException($"A feature of {layer.Name} needs a geometry, or it would not be in that view.")
                : values;
        }
        catch (InputException mistake)
        {
            // WFS 1 has no code of its own for this.
            throw new OwsException(version.IsWfs1 ? OwsException.InvalidParameterValue : XmlTransaction.InvalidValue, mistake.Message, action.Handle ?? name);
        }
    }

    private static string TextOf(XElement value, string name) => value.HasElements ? throw new InputException($"The value of {name} is plain text, and cannot hold elements.") : value.Value;

    /// <summary>In an Update, the Value may hold the property's own element, which is the only way to give its code space.</summary>
    private static GmlValue GmlValueOf(XElement value, string name)
    {
        value = value.Elements().ToList() is [var own] && own.Name.LocalName == name ? own : value;
        return new(TextOf(value, $"gml:{name}"), name == "description" ? null : (string?)value.Attribute("codeSpace"));
    }

    private async Task<Geometry?> GeometryAsync(XElement? value, TransactionAction action, Layer layer, WfsVersion version, CancellationToken cancellation)
    {
        if (value is null || (!value.HasElements && string.IsNullOrWhiteSpace(value.Value)))
        {
            return null;
        }

        var written = value.Elements().ToList() is [var only] && GmlGeometryReader.IsGeometry(only) ? GmlGeometryReader.Read(only) : throw new InputException("A geometry must be one GML element.");
        var crs = written.Crs ?? action.SrsName ?? version.NameOf(layer.Srid);

        // QGIS saves as WFS 1.0 with the URN that it read, and with its coordinates east first all the same.
        var isNorthFirst = crs.IsNorthFirst(await register.GetAsync(crs.Srid, cancellation)) && version != WfsVersion.V100;
        return await admission.AdmitAsync(layer, written.EastFirst(isNorthFirst), crs.Srid, cancellation);
    }
}
