using NomCloud.Cli.Review;
using NomCloud.Contracts;
using NomCloud.Files;
using NomCloud.Rules;

namespace NomCloud.Cli.Tests.Review;

/// <summary>What makes a large review quick changes none of its results.</summary>
public sealed class ShortcutTests
{
    private static readonly OptionSeries Series = OptionSeries.Parse("XYZ270115C00050000");
    private static readonly DateTimeOffset Ten = EasternTime.Parse("2026-03-02T10:00:00");

    [Fact]
    public void The_one_side_that_is_heard_of_a_plain_trade_is_the_one_that_screening_both_would_choose()
    {
        var (random, plain) = (new Random(18), 0);
        bool Rarely() => random.Next(8) == 0;
        Price Near(int cents) => Price.FromCents(Math.Max(1, cents + (5 * random.Next(-12, 13))));
        Party AnyParty() => PartyOf(random.GetItems(Enum.GetValues<Capacity>(), 1)[0]);
        for (var round = 0; round < 5_000; round++)
        {
            var cents = random.GetItems([20, 200, 500, 5_000], 1)[0];
            var history = QuoteHistory.OfNbboBefore(Ten, Rarely() ? null : Near(cents), Rarely() ? null : Near(cents));
            var trade = TradeAt(Ten) with
            {
                Price = Near(cents),
                Buyer = AnyParty(),
                Seller = AnyParty(),
                Opening = Rarely(),
                SinglyListed = Rarely(),
                LimitOrStraddleState = Rarely(),
            };
            var edition = RuleEdition.All[random.Next(RuleEdition.All.Count)];
            var rule = new Section6(edition, new ExchangeCalendar([]));
            if (PlainTrades.SideToHear(trade, history, edition) is { } side)
            {
                var screened = BothSides.Screen(trade, each => rule.Review(trade, new(each, Ten, null), history));
                Assert.Equal((side, Outcome.Stands), (screened.Side!.Value, screened.Outcome));
                plain++;
            }
        }

        Assert.InRange(plain, 500, 4_500);
    }

    [Fact]
    public void The_same_quotes_are_kept_however_many_are_read_before_the_trades()
    {
        var random = new Random(18);
        var quotes = Enumerable.Range(0, 3_000).Select(second => new QuoteRow(
            Series with { Strike = Price.FromDollars(random.Next(48, 53)), Expiration = Expiration(random.Next(2)) },
            Ten.AddSeconds(second),
            random.Next(5) == 0 ? null : Price.FromCents(random.Next(100, 200)),
            Price.FromCents(random.Next(200, 300)))
        {
            Exchange = random.GetItems(["NOM", "ISE"], 1)[0],
        }).ToList();
        TradeRow[] rows = [new("1", TradeAt(Ten.AddSeconds(700.5))), new("2", TradeAt(Ten.AddSeconds(2_000.5)))];

        var expected = Kept(before: 0);

        Assert.Equal(5, expected.Select(each => each.Series).Distinct().Count());
        Assert.Equal(expected, Kept(before: 1_000));
        Assert.Equal(expected, Kept(before: quotes.Count));

        static DateOnly Expiration(int weeksLater) => Series.Expiration.AddDays(7 * weeksLater);

        List<(OptionSeries Series, Nbbo? Nbbo)> Kept(int before)
        {
            var trades = new TaskCompletionSource<TradedSeries>();
            var kept = new QuotesByDay(trades.Task, "NOM");
            quotes[..before].ForEach(kept.Add);
            trades.SetResult(new(rows));
            quotes[before..].ForEach(kept.Add);
            kept.Close();
            return
            [
                .. from series in kept.ChainOf(rows[0].Trade).Series
                   orderby series.Key.Strike
                   from quote in quotes
                   select (series.Key, series.Value.NbboBefore(TapePosition.StartOf(quote.At), (_, _) => true)),
            ];
        }
    }

    private static Party PartyOf(Capacity capacity) =>
        new() { Participant = "FIRM", Capacity = capacity, Received = TapePosition.StartOf(Ten) };

    private static Trade TradeAt(DateTimeOffset at) => new()
    {
        TradeId = new TradeId(Series.Root, EasternTime.DateOf(at), 1),
        Engine = "file",
        At = at,
        TapeSequence = 0,
        Series = Series,
        Price = Price.FromCents(200),
        Quantity = 1,
        Multiplier = 100,
        Buyer = PartyOf(Capacity.BrokerDealer),
        Seller = PartyOf(Capacity.BrokerDealer),
        OpenedAt = Ten.AddMinutes(-30),
    };
}
