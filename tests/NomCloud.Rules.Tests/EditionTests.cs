namespace NomCloud.Rules.Tests;

public sealed class EditionTests
{
    private static readonly Section6 Later = new(RuleEdition.Of2022, ExchangeCalendar.Standard);
    private static readonly QuoteHistory Market = Steady(2.50, 2.70);

    [Theory]
    [InlineData(10, Capacity.MarketMaker, null, false, "Adjusted to 2.85 on 2.70")]
    [InlineData(100, Capacity.MarketMaker, null, false, "Adjusted to 3.00 on 2.70")]
    [InlineData(10, Capacity.MarketMaker, 3.50, false, "Adjusted to 2.85 on 2.70")]
    [InlineData(10, Capacity.Customer, 2.85, false, "Adjusted to 2.85 on 2.70")]
    [InlineData(10, Capacity.Customer, 2.86, false, "Nullified on 2.70")]
    [InlineData(10, Capacity.Customer, 2.86, true, "Nullified on 2.70")]
    [InlineData(10, Capacity.Customer, null, true, "Adjusted to 2.85 on 2.70")]
    public void A_customers_obvious_error_is_adjusted_unless_that_passes_a_customers_limit(
        int contracts, Capacity seller, double? limit, bool amongTwoHundred, string verdict)
    {
        var trade = Traded(contracts, 3.50).WithCustomer(Side.Buy).With(Side.Sell, seller, limit);

        Assert.Equal(verdict, Buyer(trade, Market, new() { AmongTwoHundred = amongTwoHundred }).Verdict());
    }

    [Theory]
    [InlineData(false, "Nullified on 2.70")]
    [InlineData(true, "Adjusted to 2.85 on 2.70")]
    public void Among_two_hundred_one_customers_limit_does_not_count(bool amongTwoHundred, string verdict) =>
        Assert.Equal(verdict, Buyer(
            Traded(10, 3.50).WithCustomer(Side.Sell, 3.50), Market, new() { AmongTwoHundred = amongTwoHundred })
            .Verdict());

    [Theory]
    [InlineData(-4, 5, Side.Buy, "NeedsTheoreticalPrice")]
    [InlineData(-4, 6, Side.Buy, "NeedsTheoreticalPrice")]
    [InlineData(-4, 6.001, Side.Buy, "Stands on 4.00")]
    [InlineData(-4, 5, Side.Sell, "Stands on 4.00")]
    [InlineData(-10, 0, Side.Buy, "NeedsTheoreticalPrice")]
    [InlineData(-10.001, 0, Side.Buy, "Stands on 4.00")]
    public void A_customer_just_after_an_opening_gets_an_officials_price_if_the_market_then_narrows(
        double opened, double narrowed, Side customer, string verdict)
    {
        var trade = Traded(10, 4.00).WithCustomer(customer) with { OpenedAt = Second(opened), TapeSequence = 0 };
        var quotes = Quoted(Away(-60, 1, 4), Away(narrowed, 2.50, 2.70));

        Assert.Equal(verdict, Buyer(trade, quotes).Verdict());
        Assert.Equal("Stands on 4.00", trade.Files(Side.Buy, quotes).Verdict());
    }

    [Fact]
    public void The_hearing_reads_the_tape_to_the_end_of_those_seconds()
    {
        var trade = Traded(10, 4.00).WithCustomer(Side.Buy) with { OpenedAt = Second(-4) };

        Assert.Equal((Second(6), Ten), (Later.SpanFor(trade).To, Rule.SpanFor(trade).To));
    }

    [Fact]
    public void An_exchange_whose_quote_the_filer_identifies_is_left_out_and_the_reasons_say_what_became_of_each()
    {
        var quotes = Quoted(Away(-60, 2.50, 2.70), Away(-60, 3.40, 3.50, "ISE"));
        var facts = new ReviewFacts { OwnQuotesOn = ["ise", "BOX"] };
        var (later, first) =
            (Buyer(Traded(10, 3.50), quotes, facts), Traded(10, 3.50).Files(Side.Buy, quotes, null, facts));

        Assert.Equal(("Adjusted to 2.85 on 2.70", "NeedsTheoreticalPrice"), (later.Verdict(), first.Verdict()));
        Assert.EndsWith("ise as its own, so it is left out.", later.Reasons[1].Text);
        Assert.EndsWith("no other exchange of that name had one just prior.", later.Reasons[2].Text);
        Assert.EndsWith("this edition of the rule leaves out no quote for that.", first.Reasons[1].Text);
    }

    [Fact]
    public void A_trade_takes_the_edition_of_its_date_and_keeps_the_one_that_it_was_first_heard_under()
    {
        var trade = Traded(10, 3.50).WithCustomer(Side.Buy);
        Section6 From(int day) =>
            new(new EditionSchedule(RuleEdition.Of2022, new(2026, 3, day)), ExchangeCalendar.Standard);
        string Verdict(Section6 rule) => rule.Review(trade, new(Side.Buy, Ten), Market).Verdict();
        var heard = new TradeRecord(trade).With(new Finding("F1", Ten, trade.Files(Side.Buy, Market)));

        Assert.Equal(
            ["Nullified on 2.70", "Adjusted to 2.85 on 2.70", "Nullified on 2.70"],
            [Verdict(From(3)), Verdict(From(2).For(new(trade))), Verdict(From(2).For(heard))]);
        Assert.Equal(RuleEdition.Of2015.Name, From(2).For(heard).ByExecutingExchange(trade, "ISE", null).Edition);
    }

    [Theory]
    [InlineData(4.00, "Adjusted to 2.85 on 2.70", "It is the offer of 2.50 x 2.70, from the outside provider Acme.")]
    [InlineData(1.00, "Adjusted to 2.35 on 2.50", "It is the bid of 2.50 x 2.70, from the outside provider Acme.")]
    public void In_an_event_a_providers_bid_prices_a_sell_and_its_offer_a_buy(double at, string verdict, string origin)
    {
        var source = new PriceSource(PriceSourceKind.Provider, Usd(2.50), Usd(2.70), "Acme");
        var prices = new OfficialPrices(
        [
            new(new(source.Bid, Series: Series, Side: Side.Sell), "O", Ten) { Source = source },
            new(new(source.Ask, Series: Series, Side: Side.Buy), "O", Ten) { Source = source },
        ]);

        var ruling = Later.MarketEvents.RuleAt(Traded(10, at), QuoteHistory.Empty, new(Ten, Ten), prices, Side.Buy);

        Assert.Equal((verdict, source), (ruling.Verdict(), ruling.Evidence.PriceSource));
        Assert.EndsWith(origin, ruling.Reasons[1].Text);
    }

    private static Determination Buyer(Trade trade, QuoteHistory quotes, ReviewFacts? facts = null) =>
        Later.Review(trade, new Claim(Side.Buy, trade.At), quotes, facts);
}
