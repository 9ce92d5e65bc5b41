using NomCloud.Engine.Fix.Messages;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class RandomRequestTests
{
    private const int Requests = 1_600;

    private static readonly string[] Values =
    [
        "0", "1", "2", "3", "4", "7", "8", "-1", "0.0001", ".", "1.", "1e3", "999999", "99999.9999", "2147483648",
        new('9', 28), new('9', 40), "0." + new string('0', 40) + "1", " ", " x", "\t", "\0", "ÿ", "\"\\", "=", "Y",
        "f", "G", "f G", "POST", "SEEK", "XYZ", "xyz", "[N/A]", "OPT", "O", "M", "20270115", "202701", "00000000",
        "XYZ270115C00050000", new('x', 500),
    ];

    // One that ended the session uncounted would be asked for again, and would end every later session too.
    [Theory]
    [InlineData("FIX.4.4", FixRig.Loopback, 1)]
    [InlineData("FIX.4.2", FixRig.Loopback, 2)]
    [InlineData("FIX.4.0", FixRig.Nom, 3)]
    public async Task Whatever_a_request_holds_it_is_answered_and_the_session_goes_on(
        string version, string port, int seed)
    {
        await using var engine = await FixRig.OpenWithPortAsync(port);
        using var client = await engine.LogOnToPortAsync(version);
        var random = new Random(seed);
        var tags = Enum.GetValues<Tag>().Where(tag => !DataDictionary.IsHeaderOrTrailer(tag) && tag != Tag.ClOrdID);
        Tag[] read = [Tag.Side, Tag.OrderQty, .. DataDictionary.Find(MessageType.NewOrderSingle)!.Optional];
        Tag[] choices = [.. tags, .. random.GetItems(read, 200)];

        foreach (var numbers in Enumerable.Range(0, Requests).Chunk(200))
        {
            var first = client.NextOut;

            var answers = await client.ExchangeAsync([.. numbers.Select(Request)]);

            var answered = answers.SelectMany(answer => new[] { answer[11], $"at {answer[45]}" }).ToHashSet();
            Assert.DoesNotContain(
                numbers.Index(), sent => !answered.Overlaps([$"r{sent.Item}", $"at {first + sent.Index}"]));
            Assert.DoesNotContain(answers, answer => answer[35] is "2" or "5");
        }

        string Request(int number)
        {
            var sound = (number % 4) switch
            {
                0 => $"35=D|{Series}|54=1|38=5|40=2|44=1.05|59=0|77=O",
                1 => $"35=G|41=r{number - 1}|{Series}|54=1|38=4|40=2|44=1.04",
                2 => $"35=F|41=r{number - 1}|{Series}|54=1|38=5",
                _ => "35=q|530=2|311=XYZ",
            };
            var fields = sound.Split('|').Select(field => field.Split('=')).ToDictionary(f => f[0], f => f[1]);
            for (var changes = random.Next(3); changes > 0; changes--)
            {
                fields[$"{random.GetItems(choices, 1)[0]:D}"] = random.GetItems(Values, 1)[0];
            }

            return string.Join('|', fields.Select(field => $"{field.Key}={field.Value}")) + $"|11=r{number}";
        }
    }
}
