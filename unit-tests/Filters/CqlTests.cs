using Heimdall.Data.Filters;
using Heimdall.Data.Postgres;
using Heimdall.Domain.Faults;
using Heimdall.Domain.Filters;
using Heimdall.Domain.Layers;

namespace Heimdall.UnitTests.Filters;

internal sealed class CqlTests
{
    private static readonly Layer Roads = new("roads", LayerKind.Vector)
    {
        Srid = 4326,
        Fields = [new("name", FieldType.Text) { Column = "f1" }, new("lanes", FieldType.Integer) { Column = "f2" }, new("built", FieldType.Date) { Column = "f3" }],
    };

    [TestCase("name = 'it''s' OR lanes > 2 AND NOT lanes = 4", "((f1 = $1) OR ((f2 > $2) AND (NOT (f2 = $3))))")]
    [TestCase("name NOT ILIKE 'a%'", "(NOT (f1 ILIKE $1))")]
    [TestCase("built BEFORE 2020-01-01", "(f3 < $1)")]
    [TestCase("IN ('roads.1', 2)", "(fid = ANY($1))")]
    [TestCase("BBOX(geometry, 1, 2, 3, 4)", "ST_Intersects(geom, ST_GeomFromWKB($1, 4326))")]
    public void Becomes_sql_with_every_value_bound(string cql, string sql) => Assert.That(SqlOf(cql).Replace("\"", "", StringComparison.Ordinal), Is.EqualTo("TRUE AND " + sql));

    [TestCase("(", "lanes = 1", ")")]
    [TestCase("NOT ", "lanes = 1", "")]
    [TestCase("abs(", "lanes", ")")]
    [TestCase("-", "lanes = 1", "")]
    [TestCase("1 + ", "lanes = 1", "")]
    [TestCase("GEOMETRYCOLLECTION(", "POINT(1 2)", ")")]
    public void Nesting_is_bounded(string before, string inside, string after) => Assert.That(
        () => SqlOf(string.Concat([.. Enumerable.Repeat(before, 20_000), inside, .. Enumerable.Repeat(after, 20_000)])),
        Throws.TypeOf<InputException>().With.Message.Contains("nested"));

    [Test]
    public void Any_string_of_words_is_compiled_or_refused_and_none_reaches_the_sql()
    {
        string[] samples =
        [
            "name = 'EVIL' AND ( lanes + 1 ) * - 2 > abs ( lanes ) OR name NOT LIKE 'EVIL%' OR IN ( 'roads.1' , 2 )",
            "INTERSECTS ( geometry , SRID = 3857 ; POLYGON ( ( 0 0 , 1 0 , 1 1 , 0 0 ) ) ) AND BBOX ( geometry , 170 , 0 , 1e308 , 1 , 'EPSG:4326' )",
            "built DURING 2020-01-01 / 2021-01-01T00:00Z OR T_DURING ( built , INTERVAL ( '..' , DATE ( '2020-01-01' ) ) ) OR lanes BETWEEN 1 AND 2",
            "DWITHIN ( geometry , MULTIPOINT ( 1 2 , 3 4 ) , 5 , km ) AND strSubstring ( name , 1 , 2 ) IN ( 'EVIL' , name ) AND \"name\" IS NOT NULL",
        ];
        var (random, compiled) = (new Random(1), 0);
        var words = samples.SelectMany(sample => sample.Split(' ')).Concat(["", "EMPTY", "Z", "NaN", "TRUE", "\0", "'", "\"EVIL\"", "EVIL", "9999-99-99"]).Distinct().ToList();
        for (var i = 0; i < 20_000; i++)
        {
            var mutant = samples[i % samples.Length].Split(' ');
            for (var changes = random.Next(1, 3); changes > 0; changes--)
            {
                mutant[random.Next(mutant.Length)] = words[random.Next(words.Count)];
            }

            try
            {
                Assert.That(SqlOf(string.Join(' ', mutant)), Does.Not.Contain("EVIL"));
                compiled++;
            }
            catch (InputException)
            {
                // A refusal is the other right answer.
            }
        }

        Assert.That(compiled, Is.GreaterThan(200));
    }

    private static string SqlOf(string cql) => FilterSql.Where(Roads, Cql.Parse(cql), new Sql());
}
