namespace NomCloud.Matching.Tests;

public sealed class RunningSnapshotTests
{
    // Each begins where the last ended. A change is seen only if it is the first to its series, so most are short.
    [Theory]
    [InlineData(1, 0)]
    [InlineData(0, 1)]
    [InlineData(3, 7)]
    public void Commands_that_run_while_a_snapshot_is_written_do_not_change_it(int atFirst, int beforeEachStep) =>
        RandomDayTests.ForEachSeed(12, seed =>
        {
            var (commands, straight) = RandomDayTests.Play(seed);
            var (engine, left, events) = (new MatchingEngine(), new Queue<EngineCommand>(commands), new EventBuffer());
            Run(1);
            while (left.Count > 0)
            {
                var (expected, snapshot) = (engine.Saved(), engine.BeginSnapshot());
                snapshot.BytesEachStep = 1;
                Run(atFirst);
                Assert.Equal(expected, Written(snapshot, () => Run(beforeEachStep)));
            }

            Assert.Equal(straight.Json(), events.Events.ToArray().Json());

            void Run(int count)
            {
                for (; count > 0 && left.TryDequeue(out var command); count--)
                {
                    engine.Apply(command, events);
                }
            }
        });

    [Theory]
    [InlineData("""{"type":"class","underlying":"XYZ","validWidth":3}""")]
    [InlineData("""{"type":"class","underlying":"NEW"}""")]
    [InlineData("""{"type":"series","series":"XYZ270115C00050000","previousClose":7}""")]
    [InlineData("""{"type":"series","series":"XYZ1270115C00070000","underlying":"XYZ"}""")]
    [InlineData("""{"type":"participant","participant":"MM1","firm":"Acme","selfTradeLevel":"firm"}""")]
    [InlineData("""{"type":"underlyingQuote","underlying":"XYZ","bid":50,"ask":51}""")]
    [InlineData("""{"type":"printsNullified","underlying":"XYZ","market":"N","from":"2026-03-02T09:00","""
        + """ "to":"2026-03-02T09:01"}""")]
    [InlineData("""{"type":"halt","all":true}""")]
    [InlineData("""{"type":"closeClass","underlying":"ABC"}""")]
    [InlineData("""{"type":"specialClosure","date":"2026-03-03"}""")]
    [InlineData("""{"type":"trigger","participant":"MM1","from":"2026-03-02T09:24","reached":true}""")]
    public void Nor_does_a_rarer_command(string line) => RandomDayTests.ForEachSeed(12, seed =>
    {
        var engine = new MatchingEngine();
        engine.Run(RandomDayTests.Play(seed, count: 150).Commands.Take(40 + (seed % 6 * 10)));
        var (expected, snapshot) = (engine.Saved(), engine.BeginSnapshot());

        engine.Run(Engines.Command(line));

        Assert.NotEqual(expected, engine.Saved());
        Assert.Equal(expected, Written(snapshot, () => { }));
    });

    [Fact]
    public void One_that_a_later_one_has_replaced_cannot_be_written()
    {
        var engine = new MatchingEngine();
        engine.Run(RandomDayTests.Play(seed: 1, count: 10).Commands);
        var (first, second) = (engine.BeginSnapshot(), engine.BeginSnapshot());

        Assert.Throws<InvalidOperationException>(() => Written(first, () => { }));
        Assert.Equal(engine.Saved(), Written(second, () => { }));
    }

    private static byte[] Written(RunningSnapshot snapshot, Action beforeEachStep)
    {
        using var stream = new MemoryStream();
        snapshot.WriteTo(stream, step =>
        {
            beforeEachStep();
            step();
        });
        return stream.ToArray();
    }
}
