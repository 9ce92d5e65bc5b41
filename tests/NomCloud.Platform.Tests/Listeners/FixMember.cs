using System.Collections.Concurrent;
using System.Globalization;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Days;

namespace NomCloud.Platform.Tests.Listeners;

/// <summary>
/// Trades with itself over one FIX session that it never resets. It resends what it is asked for, and asks for what it
/// lacks with tag 789.
/// </summary>
internal sealed class FixMember : IListener
{
    public const string Name = "FIXER";

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(500);

    private readonly ConcurrentDictionary<int, string> ordersByNumber = [];
    private readonly ConcurrentQueue<ReceivedMessage> reports = [];
    private readonly FixClient client;
    private readonly Reconnecting session;
    private volatile bool trading = true;
    private int nextIn = 1;

    public FixMember(Func<string?> address, string key)
    {
        client = new(Name, key);
        session = new(stop => RunSessionAsync(address() ?? throw new IOException("The engine is down."), stop));
    }

    public void StopTrading() => trading = false;

    public IEnumerable<string> Breaches(JournalReplay replay, StoredRecords stored) =>
    [
        .. session.Errors,
        .. Differences.Between(
            "Answer to a FIX order",
            ordersByNumber.Keys.Select(number => $"X{number}"),
            reports.Where(report => report[150] is "0" or "8").Select(report => report[11]!)),
        .. Differences.Between(
            "Fill over FIX",
            from trade in replay.Trades.Values
            from party in new[] { trade.Buyer, trade.Seller }
            where party.Participant == Name
            select $"{trade.TradeId}",
            reports.Where(report => report[150] == "F").Select(report => report[17]!.Split("-S")[0])),
    ];

    public override string ToString() =>
        $"FIX orders {ordersByNumber.Count}, fills {reports.Count(report => report[150] == "F")}";

    public async ValueTask DisposeAsync()
    {
        await session.DisposeAsync();
        client.Dispose();
    }

    private static int Number(string? text) => int.Parse(text!, CultureInfo.InvariantCulture);

    private async Task RunSessionAsync(string address, CancellationToken stop)
    {
        SortedDictionary<int, ReceivedMessage> ahead = [];
        var logon = await client.TryLogOnAsync(address, $"108=300|789={nextIn}");
        var (reading, due) = (Task.FromResult(logon ?? throw new EndOfStreamException()), Task.Delay(Pause, stop));
        while (!stop.IsCancellationRequested)
        {
            if (await Task.WhenAny(reading, due) == reading)
            {
                await TakeAsync(await reading, ahead);
                reading = client.ReadAsync();
                continue;
            }

            await (trading ? TradeAsync() : client.SendAsync("35=1|112=idle"));
            due = Task.Delay(Pause, stop);
        }
    }

    private Task TradeAsync() => client.SendAsync(
    [
        .. Enumerable.Range(0, 2).Select(side => ordersByNumber[client.NextOut + side] =
            $"35=D|11=X{client.NextOut + side}|{OrderFlow.FixSeries}|54={side + 1}|38=5|40=2|44=2.75|59=0"),
    ]);

    private async Task TakeAsync(ReceivedMessage message, SortedDictionary<int, ReceivedMessage> ahead)
    {
        Assert.True(Number(message[34]) >= nextIn || message[43] == "Y", $"{nextIn} was next, and {message} came.");
        Assert.True(message[35] is not ("3" or "j"), $"{message}");
        if (message[35] == "2")
        {
            await ResendAsync(Number(message[7]));
        }

        ahead[Number(message[34])] = message;
        while (ahead.Remove(nextIn, out var next))
        {
            nextIn = next[35] == "4" ? Number(next[36]) : nextIn + 1;
            if (next[35] == "8")
            {
                reports.Enqueue(next);
            }
        }
    }

    private async Task ResendAsync(int from)
    {
        for (var number = from; number < client.NextOut; number++)
        {
            await client.SendAsAsync(
                number, FixClient.Resent(ordersByNumber.GetValueOrDefault(number, $"35=4|123=Y|36={number + 1}")));
        }
    }
}
