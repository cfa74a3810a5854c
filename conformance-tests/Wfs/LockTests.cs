using System.Net;

namespace Heimdall.ConformanceTests.Wfs;

internal sealed class LockTests : EditFixture
{
    private const string Lock = Root + "&REQUEST=LockFeature";

    [Test]
    public async Task A_lock_keeps_everyone_else_out_until_it_is_released()
    {
        using var admin = Server.As("admin", Shared.Password);
        var id = (string)(await ValidAsync($"{Lock}&RESOURCEID=edit_locks.1,edit_locks.2")).Attribute("lockId")!;
        var change = Update("edit_locks", 1, "name", "mine");
        Assert.That((await RefusalAsync($"{Lock}&TYPENAMES=edit_locks")).Code, Is.EqualTo("CannotLockAllFeatures"));
        Assert.That((await RefusalAsync(Transaction(change))).Code, Is.EqualTo("MissingParameterValue"));
        Assert.That((await RefusalAsync(Transaction(change, attributes: $"lockId='{id}'"), client: admin)).Code, Is.EqualTo("InvalidLockId"));
        Assert.That((await RefusalAsync($"{Lock}&LOCKID={id}&TYPENAMES=edit_locks")).Code, Is.EqualTo("OperationParsingFailed"));
        await TextAsync(Transaction(Update("edit_locks", 3, "name", "free")), client: admin);

        await TextAsync(Transaction(change, attributes: $"lockId='{id}' releaseAction='SOME'"));
        Assert.That(IdsUnder(await ValidAsync($"{Lock}&LOCKID={id}&EXPIRY=60"), "FeaturesLocked"), Is.EqualTo(new[] { "edit_locks.2" }));
        await TextAsync(Transaction("", attributes: $"lockId='{id}'"));
        await TextAsync(Transaction(Delete("edit_locks", 2)), client: admin);
        Assert.That(await ContentsAsync("edit_locks"), Is.EqualTo("1 mine 1 2.1,42; 3 free 3 2.3,42"));
    }

    [Test]
    public async Task Some_gives_the_features_that_are_free()
    {
        const string Read = Root + "&REQUEST=GetFeatureWithLock&TYPENAMES=edit_some";
        Assert.That(IdsIn(await ValidAsync($"{Read}&SORTBY=beds DESC&STARTINDEX=1&COUNT=1")), Is.EqualTo(new[] { "edit_some.2" }));
        var rest = await ValidAsync($"{Read}&LOCKACTION=SOME");
        Assert.That(IdsIn(rest), Is.EqualTo(new[] { "edit_some.1", "edit_some.3" }));
        Assert.That(IdsUnder(await ValidAsync($"{Lock}&TYPENAMES=edit_some&LOCKACTION=SOME"), "FeaturesNotLocked"), Has.Count.EqualTo(3));
        await TextAsync(Transaction(Delete("edit_some", 3), attributes: $"lockId='{rest.Attribute("lockId")!.Value}'"));
        Assert.That((await RefusalAsync($"{Read}&RESULTTYPE=hits")).Locator, Is.EqualTo("resultType"));
        Assert.That((await Shared.RunAsync("layer", "unlock", "edit_some")).Succeeded().Output, Does.Contain("Ended 1 lock"));
        await TextAsync(Transaction(Delete("edit_some", 2)));
    }

    [Test]
    public async Task A_lock_really_expires()
    {
        var id = (string)(await XmlAsync($"{Lock}&TYPENAMES=edit_expiry&EXPIRY=1")).Attribute("lockId")!;
        await Task.Delay(1100);
        Assert.That((await RefusalAsync(Transaction(Delete("edit_expiry", 1), attributes: $"lockId='{id}'"), HttpStatusCode.Forbidden)).Code, Is.EqualTo("LockHasExpired"));
        await TextAsync(Transaction(Delete("edit_expiry", 1)));
        Assert.That(IdsUnder(await XmlAsync($"{Lock}&TYPENAMES=edit_expiry"), "FeaturesLocked"), Has.Count.EqualTo(2));
        Assert.That((await RefusalAsync($"{Lock}&LOCKID={id}", HttpStatusCode.Forbidden)).Code, Is.EqualTo("LockHasExpired"));
    }

    [TestCase("1.1.0", "edit_lock11", "wfs-1.1")]
    [TestCase("1.0.0", "edit_lock10", "wfs-1.0")]
    public async Task Wfs_1_locks_for_minutes(string version, string layer, string schema)
    {
        var id = All(await ValidAsync(Document("LockFeature", $"<Lock typeName='h:{layer}'>{ById(layer, 1)}</Lock>", version, "expiry='2'"), entry: schema), "LockId").Single().Value;
        Assert.That(await Server.Site.SqlAsync($"SELECT duration FROM heimdall.feature_locks WHERE id = '{id}'"), Is.EqualTo("00:02:00"));
        Assert.That((await ValidAsync(Document("GetFeatureWithLock", $"<Query typeName='h:{layer}'>{ById(layer, 2)}</Query>", version), entry: schema)).Attribute("lockId"), Is.Not.Null);
        await TextAsync(Transaction($"<LockId>{id}</LockId>{Delete(layer, 1)}", version));
        Assert.That(await ContentsAsync(layer), Does.StartWith("2 b"));
    }

    [Test]
    public async Task Appending_keeps_locks_and_edits_and_reuses_no_id()
    {
        var file = Scratch.Write("more.geojson", Points());
        await TextAsync(Transaction(Delete("edit_append", 3) + Update("edit_append", 1, "gml:name", "kept")));
        await TextAsync($"{Lock}&RESOURCEID=edit_append.2");
        (await Shared.RunAsync("import", file, "--name", "edit_append", "--append", "--where", "EXCLUDE")).Succeeded();
        var (import, inserted) = (Shared.RunAsync("import", file, "--name", "edit_append", "--append"), new List<string>());
        while (!import.IsCompleted)
        {
            inserted.AddRange(IdsUnder(await XmlAsync(Transaction(Insert("edit_append", Point("2 42")))), "InsertResults"));
            await Task.Delay(30);
        }

        (await import).Succeeded();
        Assert.That((await RefusalAsync(Transaction(Delete("edit_append", 2)))).Text, Does.Contain("locked by operator"));

        // A server hears of its own edit at once, and so of the import too.
        await TextAsync(Transaction(Update("edit_append", 1, "beds", "5")));
        var all = await XmlAsync($"{Features}&TYPENAMES=edit_append");
        Assert.That(IdsIn(all), Has.Count.EqualTo(5 + inserted.Count).And.SupersetOf(inserted).And.No.Member("edit_append.3"));
        Assert.That(all.Descendants(Gml + "name").Single().Value, Is.EqualTo("kept"));
        Assert.That((await HistoryAsync("edit_append", "--limit", "99999")).Where(change => change!["feature"] is null).Select(change => (string?)change!["action"]), Is.EqualTo(new[] { "append", "append" }));
    }

    [Test]
    public async Task Replacing_ends_locks_and_history_outlives_the_layer()
    {
        await TextAsync(Transaction(Update("edit_replace", 1, "name", "old")));
        var id = (string)(await XmlAsync($"{Lock}&TYPENAMES=edit_replace")).Attribute("lockId")!;
        (await Shared.RunAsync("import", Scratch.Write("edit_replace.geojson", Points()), "--replace")).Succeeded();
        Assert.That((await RefusalAsync(Transaction(Delete("edit_replace", 1), attributes: $"lockId='{id}'"), HttpStatusCode.Forbidden)).Text, Does.Contain("replaced"));
        await TextAsync(Transaction(Delete("edit_replace", 1, 2)));
        (await Shared.RunAsync("layer", "remove", "edit_replace")).Succeeded();
        Assert.That((await HistoryAsync("edit_replace", "--feature", "1")).Select(change => (string?)change!["action"]), Is.EqualTo(new[] { "update", "replace", "delete", "remove" }));
    }

    [Test]
    public async Task History_has_who_when_before_and_after_but_nothing_that_was_refused()
    {
        await TextAsync(Transaction(Insert("edit_history", Point("2.5 42"), "<h:name>d</h:name>") + Update("edit_history", 1, "beds", "8") + Update("edit_history", 2, "geometry", Point("2 42")) + Delete("edit_history", 3)));
        await RefusalAsync(Transaction(Delete("edit_history", 1) + Update("edit_history", 2, "beds", "many")));
        var changes = await HistoryAsync("edit_history");
        Assert.That(changes.Select(change => $"{change!["author"]} {change["action"]} {change["feature"]} {Flat(change["before"]!)} > {Flat(change["after"]!)}"), Is.EqualTo(new[]
        {
            "operator insert 4  > name=d geometry=SRID=4326;POINT(2.5 42)",
            "operator update 1 beds=1 > beds=8",
            "operator update 2 geometry=SRID=4326;POINT(2.2 42) > geometry=SRID=4326;POINT(2 42)",
            "operator delete 3 name=c beds=3 seen=2024-07-01T10:00:00+00:00 geometry=SRID=4326;POINT(2.3 42) > ",
        }));
        Assert.That((DateTime)changes[0]!["time"]!, Is.InRange(DateTime.UtcNow.AddHours(-1), DateTime.UtcNow));
        Assert.That((await Shared.RunAsync("layer", "history", "edit_history")).Succeeded().Output, Does.Match(@"operator\s+update\s+1\s+beds\s+1\s+8"));

        static string Flat(System.Text.Json.Nodes.JsonNode values) => string.Join(' ', values.AsObject().Select(pair => $"{pair.Key}={pair.Value}"));
    }
}
