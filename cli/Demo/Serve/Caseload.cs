using NomCloud.Contracts;
using NomCloud.Local;
using static NomCloud.Cli.Demo.Serve.SimulatedMarket;

namespace NomCloud.Cli.Demo.Serve;

/// <summary>Brings one case to each state that a case can rest in.</summary>
internal sealed class Caseload(DemoExchange demo, SimulatedMarket market)
{
    private const string Acme = "ACME";
    private const string Bolt = "BOLT";

    private static readonly object[] Panel =
    [
        new { name = "First member", firm = "A market-making firm", seat = "marketMaker" },
        new { name = "Second member", firm = "A retail broker", seat = "industry" },
        new { name = "Third member", firm = "An agency broker", seat = "industry" },
    ];

    private PlatformClient Official => demo.Operator.Official;

    /// <summary>Cases that are over, and the appeals. It takes about 35 minutes of the exchange's time.</summary>
    public async Task OpenEarlyCasesAsync()
    {
        await market.ListAsync(Acme);
        await market.ListAsync(Bolt);
        await FileAsync(
            "FUND", await market.SweepAsync("FUND", Side.Sell, Call(Acme, 47.5m), 3.40m, 20), WaitingFor.AppealWindow);
        var late = await market.SweepAsync("BANK", Side.Buy, Put(Acme, 50), 3.45m, 15);

        var decided = await AppealAsync(Call(Bolt, 45), "The price was agreed on the floor of another exchange.");
        await Official.PostAsync($"/appeals/{decided.Id}/panel", new { members = Panel });
        await Official.PostAsync(
            $"/appeals/{decided.Id}/decision", new { decision = "affirm", reasons = "The NBBO was valid and narrow." });
        await UntilAsync(decided, WaitingFor.Nothing);

        await demo.MoveClockAsync(demo.Now.AddMinutes(31));
        await FileAsync("BANK", late, WaitingFor.AppealWindow, "obvious", "Our alert fired late.");
        var seated = await AppealAsync(Put(Bolt, 55), "The away offer was stale for a minute before the trade.");
        await Official.PostAsync($"/appeals/{seated.Id}/panel", new { members = Panel });
        await AppealAsync(Put(Bolt, 52.5m), "We had hedged the trade before the filing was made.");
    }

    /// <summary>Cases that were ruled on minutes ago, or wait for somebody outside the exchange.</summary>
    public async Task OpenRecentCasesAsync()
    {
        var series = Call(Bolt, 50);
        await market.DriftAsync([series], seconds: 130);
        await market.SendAsync(Stock(Bolt, 48.60m, 51.10m));
        var misquoted = await market.SweepAsync("FUND", Side.Sell, series, 2.35m, 30);
        await demo.MoveClockAsync(demo.Now.AddSeconds(4));
        await market.DriftAsync([series], seconds: 150);
        await FileAsync("FUND", misquoted, WaitingFor.AppealWindow, "erroneousQuote",
            "The stock was quoted 2.50 wide for a moment.");

        var retail = await market.SweepAsync("RETAIL", Side.Buy, Call(Acme, 55), 1.45m, 5, capacity: Capacity.Customer);
        await FileAsync("RETAIL", retail, WaitingFor.AppealWindow);
        var unfiled = await market.SweepAsync("BANK", Side.Sell, Put(Acme, 55), 5.20m, 60);
        var motion = new { tradeIds = unfiled, note = "Found by surveillance." };
        await UntilAsync(await Official.PostAsync<CaseView>("/own-motions", motion), WaitingFor.AppealWindow);

        var misprinted = await market.SweepAsync("BANK", Side.Buy, Call(Bolt, 52.5m), 2.05m, 25);
        await FileAsync("BANK", misprinted, WaitingFor.UnderlyingNotice, "erroneousPrint",
            "The primary market says that it will bust its print.");
        var regretted = await market.SweepAsync("FUND", Side.Buy, Put(Acme, 45), Value(Put(Acme, 45)), 10);
        await UntilAsync(
            await demo[Maker].PostAsync<CaseView>("/agreements", new { tradeId = regretted[0], nullify = true }),
            WaitingFor.Counterparty);
    }

    /// <summary>
    /// The newest cases: those that wait for an Official's price, and errors that nobody has filed yet.
    /// </summary>
    public async Task OpenWaitingCasesAsync()
    {
        List<TradeId> swept = [];
        foreach (var (put, price, times) in new[] { (Put(Bolt, 47.5m), 0.80m, 8), (Put(Bolt, 50), 1.85m, 6) })
        {
            await market.DriftAsync([put], seconds: 4);
            await market.DriftAsync([put], seconds: 1, width: 1.90m);
            swept.AddRange(await market.SweepAsync("BANK", Side.Sell, put, price, 10, times));
            await market.DriftAsync([put], seconds: 2);
        }

        await FileAsync(
            "BANK", swept, WaitingFor.OfficialPrice, note: "Our hedger sold into a market that had just gone wide.");

        OptionSeries[] call = [Call(Acme, 50)];
        await market.DriftAsync(call, seconds: 30);
        await market.DriftAsync(call, seconds: 2, width: 0.70m);
        await market.DriftAsync(call, seconds: 1, width: 1.70m);
        var sold = await market.SweepAsync("FUND", Side.Sell, call[0], 1.95m, 40);
        await market.DriftAsync(call, seconds: 3, width: 1.70m);
        await market.DriftAsync(call, seconds: 3, width: 0.60m);
        await market.DriftAsync(call, seconds: 28);
        await FileAsync(
            "FUND", sold, WaitingFor.OfficialPrice, "obvious", "The market went wide just as our order arrived.");

        await market.SweepAsync("FUND", Side.Buy, Call(Acme, 45), Value(Call(Acme, 45)), 25, times: 4);
        await market.SweepAsync("FUND", Side.Buy, Call(Acme, 52.5m), 2.40m, 10, times: 3);
        await market.SweepAsync("FUND", Side.Sell, Put(Acme, 47.5m), Value(Put(Acme, 47.5m)), 5, times: 2);
    }

    public async Task<CaseView> FileAsync(
        string firm, List<TradeId> tradeIds, WaitingFor until, string? kind = null, string? note = null) =>
        await UntilAsync(await demo[firm].PostAsync<CaseView>("/filings", new { tradeIds, kind, note }), until);

    private async Task<CaseView> AppealAsync(OptionSeries series, string grounds)
    {
        var bought = await market.SweepAsync("BANK", Side.Buy, series, Value(series) + 0.90m, 10);
        var filing = await FileAsync("BANK", bought, WaitingFor.AppealWindow);
        return await UntilAsync(
            await demo[Maker].PostAsync<CaseView>("/appeals", new { caseId = filing.Id, grounds }), WaitingFor.Panel);
    }

    private Task<CaseView> UntilAsync(CaseView opened, WaitingFor waitingFor) =>
        demo.UntilAsync<CaseView>(Official, $"/cases/{opened.Id}", shown => shown.WaitingFor == waitingFor);
}
