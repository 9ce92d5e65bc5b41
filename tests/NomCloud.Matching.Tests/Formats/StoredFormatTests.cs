using System.Buffers;
using System.Text;

namespace NomCloud.Matching.Tests;

/// <summary>
/// The fixtures hold one short day with every kind of command: as JSON, as journal records in hex, as its events, and
/// as a snapshot taken part of the way through. They were written by version 1, and must stay readable.
/// </summary>
public sealed class StoredFormatTests
{
    internal const int CommandsBeforeSnapshot = 17;

    internal static string[] Lines { get; } =
        File.ReadAllLines(Engines.Fixture("Formats/Fixtures/every-command.jsonl"));

    internal static byte[][] Records =>
        [.. File.ReadAllLines(Engines.Fixture("Formats/Fixtures/every-command.v1.hex")).Select(Convert.FromHexString)];

    internal static byte[] Snapshot => File.ReadAllBytes(Engines.Fixture("Formats/Fixtures/state.v1.bin"));

    /// <summary>What version 2 added, with its records and a snapshot of where it ends.</summary>
    internal static string[] Version2Lines { get; } =
        File.ReadAllLines(Engines.Fixture("Formats/Fixtures/new-in-v2.jsonl"));

    private static EngineCommand[] Commands =>
        Array.ConvertAll(Lines, line => Engines.Command(line) with { RulesRevision = RulesRevisions.First });

    private static EngineCommand[] Version2Commands => Array.ConvertAll(Version2Lines, Engines.Command);

    private static string Events => File.ReadAllText(Engines.Fixture("Formats/Fixtures/every-command.events.jsonl"));

    [Fact]
    public void The_fixture_has_every_kind_of_command() =>
        Assert.Equal(
            Enum.GetValues<CommandKind>(),
            Commands.Concat(Version2Commands).Select(command => command.Kind).Distinct().Order());

    [Fact]
    public void Version_2_records_are_read_as_they_were_written() => Assert.Equal(
        Version2Commands,
        File.ReadAllLines(Engines.Fixture("Formats/Fixtures/new-in-v2.hex"))
            .Select(record => new CommandCodec().Read(Convert.FromHexString(record))));

    [Fact]
    public void A_version_2_snapshot_holds_the_state_that_its_commands_left()
    {
        var played = new MatchingEngine();
        played.Run(Version2Commands);
        using var stored = File.OpenRead(Engines.Fixture("Formats/Fixtures/state.v2.bin"));

        Assert.Equal(played.Saved(), MatchingEngine.Load(stored).Saved());
    }

    [Fact]
    public void The_day_gives_the_stored_events() => Assert.Equal(Events, new MatchingEngine().Run(Commands).Json());

    [Fact]
    public void Version_1_records_give_the_stored_events() =>
        Assert.Equal(
            Events,
            new MatchingEngine().Run(Records.Select(record => new CommandCodec().Read(record))).Json());

    [Fact]
    public void A_version_1_snapshot_carries_on_with_the_stored_events()
    {
        var before = new MatchingEngine().Run(Commands[..CommandsBeforeSnapshot]);
        var after = MatchingEngine.Load(new MemoryStream(Snapshot)).Run(Commands[CommandsBeforeSnapshot..]);

        Assert.Equal(Events, before.Json() + after.Json());
    }

    [Fact]
    public void Commands_written_as_JSON_read_back_the_same()
    {
        var (writer, text) = (new CommandWriter(), new ArrayBufferWriter<byte>());
        EngineCommand[] all = [.. Commands, .. Version2Commands];
        Array.ForEach(all, command => writer.Write(command, text));

        var again = Encoding.UTF8.GetString(text.WrittenSpan).Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(all.Select(Encoded), again.Select(Engines.Command).Select(Encoded));
    }

    [Fact]
    public void A_later_version_is_refused_by_name()
    {
        var (record, snapshot) = (Records[0], Snapshot);
        record[0] = snapshot[8] = 3;

        Assert.Contains(
            "version 3", Assert.Throws<InvalidDataException>(() => new CommandCodec().Read(record)).Message);
        Assert.Contains(
            "version 3",
            Assert.Throws<InvalidDataException>(() => MatchingEngine.Load(new MemoryStream(snapshot))).Message);
    }

    [Fact]
    public void A_participant_sees_only_its_own_events_and_never_the_other_party()
    {
        var seen = new MatchingEngine().Run(Commands).Json(viewer: "F1");

        Assert.Equal(["accepted", "trade", "massCancelled", "tradeCorrected"], Types(seen));
        Assert.DoesNotContain("MM1", seen);
        Assert.DoesNotContain("sell", seen);
    }

    [Fact]
    public void The_public_sees_no_names()
    {
        var (writer, text) = (new EventWriter(), new ArrayBufferWriter<byte>());
        Array.ForEach(new MatchingEngine().Run(Commands), e => writer.WritePublic(e, text));
        var seen = Encoding.UTF8.GetString(text.WrittenSpan);

        Assert.Equal(
            ["bbo", "closed", "halted", "imbalance", "opened", "resumed", "trade", "tradeCorrected"],
            Types(seen).Distinct().Order(StringComparer.Ordinal));
        Assert.DoesNotMatch("MM1|F1|F2|CBOE|OrderId", seen);
    }

    internal static string Encoded(EngineCommand command)
    {
        var record = new ArrayBufferWriter<byte>();
        CommandCodec.Write(command, record);
        return Convert.ToHexString(record.WrittenSpan);
    }

    private static IEnumerable<string> Types(string json) =>
        json.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split('"')[7]);
}
