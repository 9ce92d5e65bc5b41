using System.Text.Json;
using NomCloud.Platform.Tests.Audits;
using NomCloud.Platform.Tests.Stories;
using NomCloud.Rules;

namespace NomCloud.Platform.Tests.Days;

/// <summary>What the firms and the Official of a story can do. Each act leaves its receipt.</summary>
internal sealed class Users(RetryingClient client, Receipts receipts, string officialKey)
{
    public static readonly string[] Firms = ["ALDER", "BIRCH", "CEDAR", "ROWAN"];

    private readonly Dictionary<string, string> keys = [];
    private int orders;

    public RetryingClient Client => client;

    /// <summary>Null if the exchange is alone.</summary>
    public PartnerExchange? Partner { get; set; }

    public Receipts Receipts => receipts;

    public static object[] Listing(string underlying, OptionSeries series) =>
    [
        new { type = "class", underlying, validWidth = 5, atrAmount = 50, openAfterSeconds = 0 },
        new { type = "series", series },
        new { type = "underlyingOpen", underlying },
    ];

    public string KeyOf(string firm) => keys[firm];

    public async Task AdmitAsync(IEnumerable<string> firms)
    {
        foreach (var name in firms)
        {
            var issued = await client.PostAsync<JsonElement>(null, "/keys", new { role = Role.Participant, name });
            keys[name] = issued.Text("key");
        }
    }

    /// <summary>
    /// Makes a deal's trades. The away market then moves, so that a ruling on the wrong quote would show.
    /// </summary>
    /// <param name="before">A command to go just before the orders.</param>
    /// <param name="after">One to go just after them.</param>
    public async Task<List<Made>> TradeAsync(Deal deal, object? before = null, object? after = null)
    {
        object[] Away(decimal bid) => deal.Quoted ? [Scenario.AwayQuote(deal.Series, bid, bid + Deal.Width)] : [];

        Side[] makerThenTaker = deal.Side == Side.Buy ? [Side.Sell, Side.Buy] : [Side.Buy, Side.Sell];
        var events = await client.SendCommandsAsync(() =>
        [
            .. Listing(deal.Series.Root, deal.Series),
            .. Away(deal.Bid),
            .. before is null ? [] : new[] { before },
            .. Enumerable.Range(0, deal.Trades).SelectMany(_ => makerThenTaker).Select(side => Order(deal, side)),
            .. after is null ? [] : new[] { after },
            .. Away(deal.Bid + 1),
        ]);
        var made = events.Where(each => each.Is("trade"))
            .Select(each => new Made(TradeId.Parse(each.Text("tradeId")), EasternTime.Parse(each.Text("at"))))
            .ToList();
        return made.Count == deal.Trades
            ? made
            : throw new InvalidOperationException($"{deal} gave {string.Join('\n', events.Take(20))}");
    }

    public async Task<CaseView> OpenCaseAsync(string firm, string path, object request)
    {
        var opened = await client.PostAsync<CaseView>(keys[firm], path, request);
        receipts.Cases.Enqueue(opened);
        return opened;
    }

    /// <summary>The aggrieved firm's filing, which is owed what the rules give for its time of receipt.</summary>
    public async Task<CaseView> FileAsync(Deal deal, List<Made> trades, ReviewKind? kind)
    {
        var tradeIds = trades.ConvertAll(made => made.Id);
        var filing = await OpenCaseAsync(deal.Aggrieved, "/filings", new { tradeIds, kind });
        var claim = new Claim(deal.Side, filing.ReceivedAt, kind);
        var facts = new ReviewFacts { OfficialPrice = deal.FairPrice };
        tradeIds.ForEach(id => receipts.Rulings.Enqueue(new Owed(id, filing.Id, (replay, trade) =>
            Verdict.Of(JournalReplay.Rules.Review(trade, claim, replay.QuotesOf(trade), facts)))));
        return filing;
    }

    public Task<T> DecideAsync<T>(string path, object decision) => client.PostAsync<T>(officialKey, path, decision);

    public Task<JsonElement> DecideAsync(string path, object decision) => DecideAsync<JsonElement>(path, decision);

    public Task<CaseView> UntilAsync(CaseView opened, Func<CaseView, bool> holds) =>
        Eventually.ReadAsync(() => client.GetAsync<CaseView>($"/cases/{opened.Id}"), holds);

    private object Order(Deal deal, Side side) => new
    {
        type = "order",
        id = $"O{Interlocked.Increment(ref orders)}",
        deal.Series,
        participant = side == deal.Side ? deal.Aggrieved : deal.Counterparty,
        capacity = side == deal.Side ? deal.AggrievedAs : deal.CounterpartyAs,
        side,
        deal.Quantity,
        deal.Price,
        tif = side == deal.Side ? "IOC" : "DAY",
        iso = true,
        routedFrom = side == deal.Side && deal.Aggrieved == PartnerExchange.Name ? PartnerExchange.Name : null,
    };
}

internal sealed record Made(TradeId Id, DateTimeOffset At);
