using System.Text;
using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Sessions;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

/// <summary>The FIX session-level test cases on messages that are garbled or ill formed, by their numbers.</summary>
public sealed class MessageFormTests
{
    [Fact]
    public async Task Cases_2d_2m_2t_and_3_a_garbled_message_is_ignored_and_asked_for_again()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        Func<string, string>[] garbles =
        [
            whole => whole.Replace("38=1", "38=9", StringComparison.Ordinal),
            whole => whole[..^4] + "7\u0001",
            whole => whole.Replace("\u00019=", "\u00019=x", StringComparison.Ordinal),
            whole => whole.Replace("\u00019=", "\u00019=9999", StringComparison.Ordinal),
            whole => whole.Replace("\u000159=0", "\u000159=0\u000158=longer", StringComparison.Ordinal),
            whole => whole.Replace("\u000159=0", "", StringComparison.Ordinal),
            whole => whole[2..],
            whole => client.Seal("50=x|" + whole[whole.IndexOf("35=", StringComparison.Ordinal)..^8]),
            whole => client.Seal(whole[whole.IndexOf("35=", StringComparison.Ordinal)..^8].Replace("49=", "4x9=")),
        ];

        foreach (var (i, garble) in garbles.Index())
        {
            var number = client.NextOut;
            await client.SendRawAsync(garble(client.Frame(Buy($"o{i}"))));

            // A length that is too long takes the next message with it.
            await client.SendAsync("35=0");
            Assert.Equal($"35=2|7={number}", (await client.AskAsync("35=0")).Show(35, 7));
            await client.SendAsAsync(number, Resent(Buy($"o{i}")), Resent("35=0"));
            Assert.Equal([$"11=o{i}|150=0|38=1"], await client.ExchangeAsync().Show(11, 150, 38));
        }
    }

    [Fact]
    public async Task Cases_2q_2r_and_14_an_ill_formed_message_is_rejected_and_counted()
    {
        (string Message, string Answer)[] cases =
        [
            ("35=*", "35=3|372=*|373=11"),
            ("35=8|37=x", "35=j|372=8|380=3"),
            ("35=0|0=x", "35=3|371=0|372=0|373=0"),
            ("35=0|-1=x", "35=3|371=-1|372=0|373=0"),
            ($"35=D|{Series}", "35=3|371=11|372=D|373=1"),
            ("35=2|7=1", "35=3|371=16|372=2|373=1"),
            ("35=1|112=", "35=3|371=112|372=1|373=4"),
            (Buy("a") + "|1=", "35=3|371=1|372=D|373=4"),
            ("35=0|43=maybe", "35=3|371=43|372=0|373=6"),
            ("35=2|7=one|16=0", "35=3|371=7|372=2|373=6"),
            ("35=4|123=Y|36=+99", "35=3|371=36|372=4|373=6"),
            ("35=0|122=20260302", "35=3|371=122|372=0|373=6"),
            (Buy("a") + "|40=1", "35=3|371=40|372=D|373=13"),
            ("35=0|34=1", "35=3|371=34|372=0|373=13"),
            (Buy("a") + "|453=3|448=X|448=Y", "35=3|371=453|372=D|373=16"),
            (Buy("a") + "|78=1|80=1|79=X", "35=3|371=80|372=D|373=15"),
            (Buy("a") + "|58=one|two", "35=3|372=D|373=0"),
            (Buy("a") + "|354=9|355=one|two", "35=3|372=D|373=0"),
            (Buy("a") + "|58=" + new string('x', 50_000), "35=3|372=D|373=99"),
        ];
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        var answers = await client.ExchangeAsync([.. cases.Select(each => each.Message)]);

        Assert.Equal(
            cases.Select((each, i) => $"{each.Answer}|45={i + 2}"),
            answers.Select(answer => answer.Show(35, 371, 372, 373, 380, 45)));
        Assert.Null(await engine.HitAsync());
    }

    [Fact]
    public async Task Cases_14b_and_14d_a_header_must_be_whole_and_a_garbled_resend_is_counted()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync("FIX.4.2");

        await client.SendRawAsync(
            client.Seal("35=0|34=2|49=PORT1|52=NOW")
            + client.Seal("35=0|34=3|49=PORT1|52=NOW|56=")
            + client.Seal("35=0|34=4|4x9=PORT1|52=NOW|56=NSDQ|43=Y"));
        client.NextOut = 5;

        Assert.Equal(
            ["45=2|371=56|373=1", "45=3|371=56|373=4", "45=4|373=0", "45=5|371=44"],
            await client.ExchangeAsync(Buy("a") + "|44=1").Show(45, 371, 373));
    }

    [Fact]
    public async Task Cases_15_and_21_any_order_of_fields_an_empty_group_and_raw_data_are_taken()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        await client.SendRawAsync(
            client.Seal($"35=D|59=0|44=1.05|52=NOW|40=2|38=1|54=1|{Series}|11=a|56=NSDQ|34=2|49=PORT1") + "\r\n");
        client.NextOut = 3;

        var answers = client.ExchangeAsync(
            Buy("b") + "|453=0|454=0", Buy("c") + "|354=5|355=ab|cd", Buy("d") + "|95=16|96=|44=9|10=000|8=F|999=x");

        Assert.Equal(
            ["11=a|150=0|44=1.05", "11=b|150=0|44=1.05", "11=c|150=0|44=1.05", "11=d|150=0|44=1.05"],
            await answers.Show(11, 150, 44));
    }

    [Fact]
    public async Task A_reject_goes_back_along_the_route_that_its_message_came_by()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();

        var answers = client.ExchangeAsync("35=1|115=A|116=B|144=C", "35=R|128=A|129=B|145=C", "35=0|115=A|116=");

        Assert.Equal(
            ["128=A|129=B|145=C", "115=A|116=B|144=C", "128=A"], await answers.Show(115, 116, 144, 128, 129, 145));
    }

    [Fact]
    public void However_bytes_are_damaged_and_split_only_sound_messages_come_out_and_later_ones_recover()
    {
        using var client = new FixClient("F1", "");
        var sent = Enumerable.Range(0, 400).Select(i => client.Frame(Buy($"o{i}"))).ToList();
        var random = new Random(Seed: 1);

        for (var trial = 0; trial < 200; trial++)
        {
            var bytes = Encoding.Latin1.GetBytes(string.Concat(sent));
            bytes[random.Next(5 * sent[0].Length)] = random.GetItems("\u0001=89x"u8, 1)[0];
            var (framer, ids) = (new MessageFramer(), new List<string>());
            foreach (var piece in bytes.Chunk(random.Next(1, 3_000)))
            {
                framer.Add(piece);
                while (framer.Take() is { } message)
                {
                    var fields = message.Fields.Select(field => $"{field.Tag:D}={field.Value}\u0001");
                    Assert.Equal(sent[(int)message.Sequence!.Value - 1], string.Concat(fields));
                    ids.Add(message[Tag.ClOrdID]!);
                }
            }

            // A damaged length can take several messages with it.
            Assert.InRange(ids.Distinct().Count(), sent.Count - 8, sent.Count);
            Assert.Equal("o399", ids[^1]);
        }
    }
}
