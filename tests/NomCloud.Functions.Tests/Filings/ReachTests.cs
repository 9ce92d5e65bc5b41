using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Text;
using NomCloud.Contracts;
using NomCloud.Testing;

namespace NomCloud.Functions.Tests.Filings;

/// <summary>Which trades and days a filing reaches, and what its id gives away.</summary>
public sealed class ReachTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    [Fact]
    public async Task A_special_closure_given_to_the_engine_moves_the_cutoff()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync(new Fill(1.30m));
        var closed = ExchangeCalendar.Standard.NextTradingDay(day.Day);
        var cutoff = EasternTime.At(ExchangeCalendar.Standard.NextTradingDay(closed), new TimeOnly(8, 30));
        await day.SendAsync(new { type = "specialClosure", date = closed });
        await Eventually.ReadAsync(
            () => day.Seller.GetAsync($"/trades/{trade.TradeId}"), view => $"{view}".Contains($"{cutoff:yyyy-MM-dd}"));
        await day.Exchange.MoveClockAsync(cutoff.AddMinutes(-30));

        await day.RuledFilingAsync(trade.TradeId);

        var ruling = Assert.Single((await day.ReadAsync(trade.TradeId)).Rulings);
        Assert.Equal((RulingOutcome.Adjusted, cutoff), (ruling.Outcome, ruling.Deadline));
    }

    [Fact]
    public async Task The_close_ends_a_ranges_wait_and_a_range_without_trades_is_told_in_time_to_file_again()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        Task<CaseView> FileAsync(string root) => day.Seller.PostAsync<CaseView>(
            "/filings", new { range = new { root, from = trade.At.AddMinutes(-1), to = trade.At.AddMinutes(10) } });
        var filing = await day.RuledAsync(await FileAsync(day.Underlying));
        var mistyped = await day.UntilAsync(await FileAsync("TYPO"), WaitingFor.Trades);

        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(1));
        var notices = await Eventually.ReadAsync(
            day.Seller.NoticesAsync, all => all.Any(notice => notice.Kind == NoticeKind.Unmatched));
        await day.Exchange.MoveClockAsync(EasternTime.At(day.Day, new TimeOnly(16, 30)));

        Assert.Equal(mistyped.Id, notices.Single(notice => notice.Kind == NoticeKind.Unmatched).CaseId);
        Assert.Equal(1, (await day.UntilAsync(filing, view => view.ClosedAt is not null)).Tally.Final);
        await day.UntilAsync(mistyped, view => view.ClosedAt is not null);
    }

    [Fact]
    public async Task A_case_id_cannot_be_worked_out_from_a_name_and_a_guessable_key()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        using var request = day.Seller.Request(HttpMethod.Post, "/filings", new { tradeIds = new[] { trade.TradeId } });
        request.Headers.Add("Idempotency-Key", $"{trade.TradeId}");

        using var answer = await day.Seller.SendAsync(request);

        var filing = (await answer.Content.ReadFromJsonAsync<CaseView>(WireJson.Options))!;
        var guess = SHA256.HashData(Encoding.UTF8.GetBytes($"participant|{day.SellerName}|{trade.TradeId}"));
        Assert.Matches("^F-[0-9A-F]{20}$", filing.Id);
        Assert.NotEqual(Convert.ToHexString(guess)[..20], filing.Id[2..]);
    }

    [Fact]
    public async Task A_large_filing_is_ruled_in_batches_with_one_count_of_its_customers_trades()
    {
        var day = await shared.NewDayAsync();
        var ids = await day.TradesAsync(1100, new Fill { Seller = Capacity.Customer });

        var filing = await day.RuledAsync(await day.Seller.FileAsync(ids));

        // The second batch has only 101 trades, which alone would be nullified.
        Assert.Equal(new Tally(1100, Adjusted: 1100), filing.Tally);
        await day.Exchange.AdvanceClockAsync(TimeSpan.FromMinutes(31));
        Assert.Equal(1100, (await day.UntilAsync(filing, view => view.ClosedAt is not null)).Tally.Final);
    }
}
