using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>The FIX session-level test cases on sequence numbers, resends and heartbeats, by their numbers.</summary>
public sealed class SequenceTests
{
    private static readonly int[] Session = [35, 34, 43, 7, 16, 36, 45, 371, 373, 112, 11];

    [Fact]
    public async Task Case_1a_a_logon_numbered_too_high_is_answered_and_the_gap_is_asked_for()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = new FixClient("PORT1", "") { NextOut = 5 };

        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal("35=2|34=2|7=1|16=0", (await client.ReadAsync()).Show(Session));
        await client.SendAsAsync(1, "35=4|43=Y|123=Y|36=5");
        Assert.Empty(await client.ExchangeAsync());
    }

    [Fact]
    public async Task Case_2b_messages_past_a_gap_wait_and_each_gap_is_asked_for_once()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        await client.SendAsAsync(3, Buy("b"), "35=1|112=first");
        await client.SendAsAsync(6, Buy("d"));
        await client.SendAsAsync(2, Resent(Buy("a")));
        await client.SendAsAsync(5, Resent(Buy("c")), Resent(Buy("d")));
        client.NextOut = 7;

        Assert.Equal(
            ["35=2|7=2", "35=8|11=a", "35=8|11=b", "35=0|112=first", "35=2|7=5", "35=8|11=c", "35=8|11=d"],
            await client.ExchangeAsync().Show(35, 7, 11, 112));
    }

    [Fact]
    public async Task A_gap_is_asked_for_again_when_the_resend_is_lost_too()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync(fields: "108=1");
        client.NextOut++;

        for (var asked = 0; asked < 2;)
        {
            asked += (await client.AskAsync("35=0"))[7] == "2" ? 1 : 0;
        }

        await client.SendAsAsync(2, Resent(Buy("a")));
        Assert.Contains("11=a", await client.ExchangeAsync().Show(11));
    }

    [Theory]
    [InlineData("35=0")]
    [InlineData("35=4|123=Y|36=20")]
    [InlineData("35=5")]
    public async Task Cases_2c_and_10d_a_number_too_low_ends_the_session(string message)
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        await client.SendAsAsync(1, message);

        Assert.Equal(
            ["35=5|34=2|58=MsgSeqNum too low, expecting 2 but received 1"],
            await client.ReadToEndAsync().Show(35, 34, 58));
    }

    [Fact]
    public async Task Cases_2e_2g_and_10c_a_duplicate_is_ignored_and_must_say_when_it_was_first_sent()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        await client.ExchangeAsync(Resent(Buy("a")));

        await client.SendAsAsync(2, Resent(Buy("other")), Resent("35=4|123=Y|36=20"));
        await client.SendAsAsync(2, Buy("a").Insert(4, "|43=Y"));

        Assert.Equal(["35=3|34=4|45=2|371=122|373=1"], await client.ExchangeAsync().Show(Session));
    }

    [Theory]
    [InlineData("35=0|49=PORT1|56=NSDQ|34=2|52=NOW|43=Y|122=20990101-00:00:00", "371=122|373=10")]
    [InlineData("35=0|49=OTHER|56=NSDQ|34=2|52=NOW", "371=49|373=9")]
    [InlineData("35=0|49=PORT1|56=CBOE|34=2|52=NOW", "371=56|373=9")]
    [InlineData("35=0|49=PORT1|56=NSDQ|34=2|52=20010101-00:00:00", "371=52|373=10")]
    [InlineData("35=0|49=PORT1|56=NSDQ|34=2|52=20990101-00:00:00.123456", "371=52|373=10")]
    public async Task Cases_2f_2k_2o_and_12_a_wrong_time_or_name_is_rejected_counted_and_logged_out(
        string message, string reject)
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        await client.SendRawAsync(client.Seal(message));
        client.NextOut = 3;
        await client.SendAsync("35=5");

        Assert.Equal([$"35=3|{reject}", "35=5"], await client.ReadToEndAsync().Show(35, 371, 373));
        Assert.Equal("4", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
        Assert.Empty(await client.ExchangeAsync());
    }

    [Fact]
    public async Task Case_2i_another_version_or_no_number_ends_the_session()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        await client.SendRawAsync(new FixClient("PORT1", "", "FIX.4.2") { NextOut = 2 }.Frame("35=0"));
        Assert.Equal(["58=Incorrect BeginString: this session is FIX.4.4."], await client.ReadToEndAsync().Show(58));

        await client.LogOnAsync(engine.Host.FixAddress);
        await client.SendRawAsync(client.Seal("35=0|49=PORT1|56=NSDQ|52=NOW"));
        Assert.Equal(["58=Tag 34 is missing, or is not a number."], await client.ReadToEndAsync().Show(58));
    }

    [Fact]
    public async Task Cases_4_and_6_an_idle_session_gets_a_heartbeat_and_a_silent_one_a_test_and_a_logout()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync(fields: "108=2");
        await Task.Delay(TimeSpan.FromSeconds(1));
        await client.SendAsync("35=0");

        Assert.Equal("35=0", (await client.ReadAsync()).Show(35, 112));
        var test = await client.ReadAsync();
        Assert.Equal("1", test[35]);
        Assert.Equal(
            ["35=0|112=é x"], await client.ExchangeAsync($"35=0|112={test[112]}", "35=1|112=é x").Show(35, 112));
        Assert.Equal(["35=1", "35=5"], (await client.ReadToEndAsync().Show(35)).Where(type => type != "35=0"));
    }

    [Fact]
    public async Task Cases_7_and_8_a_resend_repeats_reports_and_rejects_and_fills_the_gaps_between()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        var first = await client.ExchangeAsync("35=3|45=1", "35=1|112=x", Buy("a"), "35=1|112=y", "35=1");

        var again = await client.ExchangeAsync("35=2|7=1|16=0");

        Assert.Equal(
            [
                "35=4|34=1|43=Y|36=3", "35=8|34=3|43=Y|11=a", "35=4|34=4|43=Y|36=5",
                "35=3|34=5|43=Y|45=6|371=112|373=1", "35=4|34=6|43=Y|36=7",
            ],
            again.Select(message => message.Show(Session)));
        Assert.Equal(first[1][52], again[1][122]);
        Assert.Equal(
            ["35=4|34=2|36=3", "35=8|34=3", "35=4|34=4|36=5", "35=3|34=8|371=7"],
            await client.ExchangeAsync("35=2|7=2|16=3", "35=2|7=4|16=4", "35=2|7=50|16=0").Show(35, 34, 36, 371));
    }

    [Fact]
    public async Task Cases_10_and_11_a_sequence_reset_moves_the_number_only_forwards()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        await client.SendAsAsync(2, "35=4|123=Y|36=20");
        await client.SendAsAsync(0, "35=4|36=25", "35=4|123=N|36=25", "35=4|36=24");
        await client.SendAsAsync(25, "35=4|123=Y|36=25");
        await client.SendAsAsync(27, "35=4|123=Y|36=30");
        await client.SendAsAsync(26, "35=0");
        client.NextOut = 30;

        Assert.Equal(
            ["35=3|45=2|371=36|373=5", "35=3|45=25|371=36|373=5", "35=2|7=26"],
            await client.ExchangeAsync().Show(35, 45, 371, 373, 7));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Case_13_a_logout_past_a_gap_does_not_lose_the_cancel_before_it(bool resentAtOnce)
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        await client.ExchangeAsync(Buy("a"));
        const string cancel = "35=F|11=b|41=a";
        await client.SendRawAsync(client.Frame(cancel).Replace("41=a", "41=b", StringComparison.Ordinal));

        Assert.Equal("35=2|7=4", (await client.AskAsync("35=5")).Show(35, 7));
        if (!resentAtOnce)
        {
            Assert.Equal(["35=5"], await client.ReadToEndAsync().Show(35));
            await client.LogOnAsync(engine.Host.FixAddress);
            Assert.Equal("35=2|7=4", (await client.ReadAsync()).Show(35, 7));
        }

        await client.SendAsAsync(4, Resent(cancel), Resent("35=4|123=Y|36=6"));

        Assert.Equal("35=8|150=4", (await client.ReadAsync()).Show(35, 150));
        Assert.Equal("5", (resentAtOnce ? await client.ReadAsync() : await client.AskAsync("35=5"))[35]);
    }

    [Fact]
    public async Task Case_19_a_possible_resend_is_taken_only_if_its_id_is_new()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        var resend = Buy("a").Insert(4, "|97=Y");

        Assert.Equal(["11=a|150=0"], await client.ExchangeAsync(resend, resend).Show(11, 150));
    }

    [Fact]
    public async Task Case_20_a_resend_request_past_a_gap_is_answered_at_once_and_only_once()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        await client.ExchangeAsync(Buy("a"));

        await client.SendAsAsync(5, "35=2|7=2|16=2");
        await client.SendAsAsync(4, Resent("35=0"));
        client.NextOut = 6;

        Assert.Equal(["35=8|34=2|43=Y|11=a", "35=2|34=4|7=4|16=0"], await client.ExchangeAsync().Show(Session));
    }

    [Fact]
    public async Task A_logon_inside_a_session_resets_it_if_it_says_so_and_is_rejected_if_not()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        Assert.Equal(["35=3|372=A"], await client.ExchangeAsync("35=A|98=0|108=30").Show(35, 372));

        client.NextOut = 1;

        Assert.Equal(
            ["35=A|34=1|141=Y", "35=8|34=2"],
            await client.ExchangeAsync("35=A|98=0|108=30|141=Y", Buy("a")).Show(35, 34, 141));
        await client.SendAsAsync(1, "35=A|98=0|108=30|141=Y|8013=Y");
        Assert.Equal(["58=Tag 8013 cannot change in a session."], await client.ReadToEndAsync().Show(58));
    }
}
