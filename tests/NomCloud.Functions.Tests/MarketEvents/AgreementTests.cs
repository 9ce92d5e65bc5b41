using CsCheck;
using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Functions.Tests.MarketEvents;

/// <summary>Three exchanges' records, with a network between them that delays, reorders and repeats.</summary>
public sealed class AgreementTests
{
    private static readonly string[] Names = ["NOM", "BX", "PHLX"];
    private static readonly DateTimeOffset Ten = EasternTime.Parse("2026-03-02T10:00:00");
    private static readonly MarketEventId Id = new(new(2026, 3, 2), 1);
    private static readonly MarketEventRules Rules = new(RuleEdition.Of2015);

    [Fact]
    public void Whatever_the_network_and_the_officials_do_every_exchange_makes_the_same_determination() =>
        Gen.Select(Gen.Int[0, 19], Gen.Int[0, 2], Gen.Int[0, 999]).Array[0, 120].Sample(steps =>
        {
            var network = new Network();
            foreach (var (action, exchange, which) in steps)
            {
                network.Step(action, exchange, which);
            }

            // Everything arrives in the end, and an Official accepts what is on the table.
            for (var round = 0; round < 3; round++)
            {
                network.Settle();
            }

            Assert.NotNull(Assert.Single(network.Events.Select(market => market.Determination).Distinct()));
        }, seed: "0N0XIzNsQ0O2", iter: 2000);

    [Fact]
    public void A_repeated_or_older_position_changes_nothing()
    {
        var position = new EventPosition(Id, Revision: 2, new(Ten, Ten)) { From = "BX", Statistics = new(1, 2, 3, 4) };
        var market = MarketEvent.Open(Id, "NOM", position.Suspected, "BX", Ten).With(position, Ten);

        Assert.Same(market, market.With(position, Ten));
        Assert.Same(market, market.With(position with { Revision = 1, Statistics = new(9, 9, 9, 9) }, Ten));
        Assert.Equal(
            new EventStatistics(1, 1, 1, 1),
            market.With(position with { Revision = 3, Statistics = new(1, 1, 1, 1) }, Ten)
                .PositionOf("BX")!.Statistics);
    }

    [Fact]
    public void A_proposal_cannot_put_itself_beyond_outranking()
    {
        var market = MarketEvent.Open(Id, "NOM", new(Ten, Ten), "BX", Ten);

        Assert.Throws<InvalidDataException>(
            () => market.With(new EventProposal(Id, int.MaxValue, new(Ten, Ten), Names) { From = "BX" }, "BX", Ten));
    }

    [Fact]
    public void An_exchange_that_was_cut_off_is_offered_what_the_others_settled_on_and_may_still_counter_it()
    {
        var (terms, statistics) = (new EventTerms(Ten, Ten), new EventStatistics(30_000_000, 0, 0, 0));
        var theirs = new EventProposal(Id, 1, terms, ["NOM"]) { From = "NOM", Without = ["PHLX"] };
        var ours = new EventProposal(Id, 2, terms, Names) { From = "PHLX" };
        var settled = new EventPosition(Id, 5, terms)
        {
            From = "NOM",
            Accepted = [new(theirs.Id, statistics)],
            Determined = theirs.Id,
        };
        var alone = MarketEvent.Open(Id, "PHLX", terms, "PHLX", Ten).With(ours, "Official", Ten);

        var offered = alone.With(theirs, "NOM", Ten).With(settled, Ten);

        Assert.Equal(theirs.Id, alone.With(settled, Ten).With(theirs, "NOM", Ten).OnTheTable!.Id);
        var counted = new Measurement(theirs.Id, terms, 1, new(1, 1, 1, 1), Settled: true, 0);
        var accepted = offered.ConsentedTo(offered.OnTheTable!.Id, "Official", null, Ten).With(counted);
        Assert.Equal(statistics, accepted.Determined(Rules, Ten).Determination!.Total);
        var countered = offered.With(ours with { Number = 3 }, "Official", Ten);
        Assert.Equal(3, countered.With(settled with { Revision = 6 }, Ten).OnTheTable!.Number);
    }

    private sealed class Network
    {
        private readonly List<EventMessage> sent = [];

        public MarketEvent[] Events { get; } =
            [.. Names.Select((name, index) => MarketEvent.Open(Id, name, new(Ten, Ten.AddMinutes(index)), name, Ten))];

        public void Step(int action, int exchange, int which)
        {
            var market = Events[exchange];
            Events[exchange] = action switch
            {
                0 => Proposing(market),
                < 5 => Consenting(market),
                < 10 => Turn(market),
                _ => sent.Count == 0
                    ? market
                    : Hearing(market, sent[^(1 + (which % Math.Min(sent.Count, action < 18 ? 4 : 999)))]),
            };
        }

        public void Settle()
        {
            Events[0] = sent.OfType<EventProposal>().Any() ? Events[0] : Proposing(Events[0]);
            foreach (var index in Enumerable.Range(0, Events.Length))
            {
                Events[index] = Turn(Consenting(sent.AsEnumerable().Reverse().Aggregate(Events[index], Hearing)));
            }
        }

        private static MarketEvent Consenting(MarketEvent market) =>
            market.AwaitsConsent ? market.ConsentedTo(market.OnTheTable!.Id, "Official", null, Ten) : market;

        private static MarketEvent Hearing(MarketEvent market, EventMessage message) => message switch
        {
            _ when message.From == market.Own.From => market,
            EventProposal proposal => market.With(proposal, proposal.From, Ten),
            _ => market.With((EventPosition)message, Ten),
        };

        private MarketEvent Proposing(MarketEvent market)
        {
            if (market.Determination is not null)
            {
                return market;
            }

            var proposal = new EventProposal(Id, market.HighestNumber + 1, EventTerms.Of(
                market.Own.Suspected), Names)
            { From = market.Own.From };
            sent.Add(proposal);
            return Consenting(market.With(proposal, "Official", Ten));
        }

        // The statistics differ from one proposal to the next, so that a mix of two would show in the total.
        private MarketEvent Turn(MarketEvent market)
        {
            var basis = (market.Accepting ?? market.OnTheTable)?.Id;
            var statistics = new EventStatistics(6_000_000 * (basis?.Number ?? 0), basis?.By.Length ?? 0, 0, 0);
            var after = market.With(new Measurement(basis, market.Own.Suspected, 1, statistics, Settled: true, 0))
                .Determined(Rules, Ten);
            sent.Add(after.Own);
            return after;
        }
    }
}
