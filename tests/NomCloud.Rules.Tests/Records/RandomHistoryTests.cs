using System.Globalization;
using CsCheck;
using static NomCloud.Rules.Tests.Records.RandomHistory;

namespace NomCloud.Rules.Tests.Records;

/// <summary>
/// What must hold for any history of a trade. NOMCLOUD_HISTORIES sets how many are played. A failure prints its
/// shrunk history and a seed, and NOMCLOUD_HISTORY_SEED plays that one again.
/// </summary>
public sealed class RandomHistoryTests
{
    private static readonly int Count =
        int.Parse(Environment.GetEnvironmentVariable("NOMCLOUD_HISTORIES") ?? "10000", CultureInfo.InvariantCulture);

    [Fact]
    public void The_order_of_processing_changes_nothing() => ForEach(history =>
    {
        var played = history.Play();

        var shuffled = new FactStore(history.Trade, played.Now).Add(Shuffled(played, history.Shuffle));

        Assert.Equal(Result(played.Record), Result(shuffled));
        Assert.Equal(played.Record.WaitAway(played.Now), shuffled.WaitAway(played.Now));
        AssertThatAllAgree(shuffled);
    });

    [Fact]
    public void A_withdrawn_halt_leaves_the_result_that_would_have_been_without_it() => ForEach(history =>
    {
        var played = history.Play(act => act.Deed is not (Deed.Halt or Deed.WithdrawHalt));
        var (facts, random) = (played.Received, new Random(history.Shuffle));
        var (from, trade) = (random.Next(facts.Count + 1), history.Trade);
        var to = random.Next(from, facts.Count + 1);
        DateTimeOffset Before(int index) => index == 0 ? trade.At : facts.Take(index).Max(fact => fact.At);
        var store = new FactStore(trade, played.Now);
        IEnumerable<Fact> News(HaltPeriod[] periods, int index, int revision) =>
            Rule.NewsOfHalt(store.Add([]), periods, $"H{revision}", Before(index), revision) is { } news ? [news] : [];

        store.Add(facts.Take(from));
        store.Add(News([new(HaltKind.Option, trade.At, null)], from, 1));
        Assert.True(store.Add(facts.Take(from..to)).PriceToClear is null || history.Linkage);
        store.Add(News([], to, 2));
        var record = store.Add(facts.Skip(to));

        Assert.Equal(Result(played.Record), Result(record));
    });

    [Fact]
    public void The_councils_findings_bind_later_hearings_and_the_first_hearings_facts_reach_a_rehearing() =>
        ForEach(history =>
        {
            var record = history.Play().Record;
            var live = record.Rulings.Where(ruling => !ruling.Barred && !record.IsReplaced(ruling)).ToList();
            foreach (var council in live.Where(
                ruling => ruling is { OnAppeal: not null, Determination.OnTheMerits: true }))
            {
                var found = council.Determination;
                var later = live.Where(ruling => ruling.Number > council.Number
                    && (record.FactIn<Finding>(ruling.Matter)?.At ?? ruling.At) is var at
                    && (at > council.At || ruling.CaseId != ruling.Matter || ruling.OnAppeal is not null)
                    && ruling.Determination.Side == found.Side
                    && ruling.Determination is
                    {
                        OnTheMerits: true,
                        Kind: ReviewKind.Obvious or ReviewKind.Catastrophic or ReviewKind.OwnMotion
                    });
                Assert.All(later, ruling => Assert.True(found switch
                {
                    { TheoreticalPrice: { } price } => (ruling.Determination.TheoreticalPrice ?? price) == price,
                    { Outcome: Outcome.Stands, Kind: not (ReviewKind.ErroneousPrint or ReviewKind.ErroneousQuote) } =>
                        !ruling.GivesRelief,
                    _ => true,
                }));
            }

            var heardAmongTwoHundred = record.Facts.OfType<Finding>().Where(finding => finding.AmongTwoHundred)
                .Select(finding => finding.Matter).ToHashSet();
            Assert.DoesNotContain(record.Rulings, ruling => history.Customers != 5
                && heardAmongTwoHundred.Contains(ruling.OnAppeal is null ? ruling.Matter : ReplacedBy(record, ruling))
                && ruling.Determination.Reasons.Any(reason => reason.Paragraph == "§6(c)(4)(B)"));
        });

    [Fact]
    public void No_adjustment_here_is_worse_than_the_execution_price() => ForEach(history => Assert.DoesNotContain(
        history.Play().Record.Rulings.Select(ruling => ruling.Determination),
        heard =>
            heard.Kind is not (ReviewKind.MutualAgreement or ReviewKind.Linkage) && heard.AdjustedPrice is { } price
            && (heard.Side == Side.Buy ? price >= history.Trade.Price : price <= history.Trade.Price)));

    [Fact]
    public void Every_claim_and_appeal_is_heard_or_told_what_bars_it_unless_it_waits_for_someone() => ForEach(history =>
    {
        var played = history.Play();
        var record = played.Record;
        foreach (var matter in record.Facts.Where(fact => fact is ClaimFiled or AppealLodged)
            .Select(fact => fact.Matter))
        {
            var caseId = record.CaseOf(matter);
            if (record.RulingIn(caseId) is not { } ruling)
            {
                Assert.Contains(
                    record.WaitIn(caseId, played.Now).For,
                    new[] { WaitingFor.OfficialPrice, WaitingFor.Panel, WaitingFor.ExecutingExchange });
                continue;
            }

            // Nothing stays barred once there is nothing to bar it.
            Assert.NotEmpty(ruling.Determination.Reasons);
            Assert.True(!ruling.Barred || history.Linkage
                || record.Rulings.Any(other => other.Determination.OnTheMerits && !record.IsReplaced(other))
                || record.FactIn<AppealLodged>(matter) is { } appeal && record.IsReplaced(record.Appealed(appeal)!));
            Assert.True(record.FactIn<ClaimFiled>(matter) is { Side: null } || record.NoticesOf(ruling).Any()
                || history.Linkage);
        }
    });

    [Fact]
    public void Only_the_executing_exchange_changes_a_linkage_trade() => ForEach(history =>
    {
        var record = (history with { Linkage = true }).Play().Record;
        var word = record.Facts.OfType<AwayRuled>().MaxBy(ruling => ruling.Revision)?.Determination;

        Assert.Equal(
            word is null or { Outcome: Outcome.Stands } ? record.Trade.Price : word.AdjustedPrice, record.PriceToClear);
        Assert.DoesNotContain(
            record.Rulings, ruling => ruling.GivesRelief && ruling.Determination.Kind != ReviewKind.Linkage);
    });

    [Fact]
    public void A_linkage_trade_is_final_only_on_its_exchanges_word_or_when_its_time_to_appeal_has_passed() =>
        ForEach(history =>
        {
            var played = (history with { Linkage = true })
                .Play(act => act.Deed is Deed.RuleAway or Deed.HearStatus or Deed.Wait);
            var (record, later) = (played.Record, played.Now.AddHours(1));
            if (record.Facts.OfType<AwayRuled>().MaxBy(ruling => ruling.Revision) is not { } last)
            {
                return;
            }

            var word = record.Facts.OfType<AwayStanding>().SingleOrDefault(each => each.Number >= last.Number);
            bool IsFinal(DateTimeOffset now) => word is { State: not AwayState.Open }
                ? word.State == AwayState.Final && word.Price == record.PriceToClear
                : !last.AwaitsFinality && !(now <= last.AppealBy)
                    && (word is null || word.Price == record.PriceToClear);
            Assert.Equal((IsFinal(played.Now), IsFinal(later)), (record.IsFinal(played.Now), record.IsFinal(later)));
        });

    [Fact]
    public void The_last_notice_the_trade_and_clearing_agree_on_the_price_that_holds() =>
        ForEach(history => AssertThatAllAgree(history.Play().Record));

    [Fact]
    public void The_histories_reach_every_way_in_which_proceedings_meet()
    {
        HashSet<string> seen = [];
        ForEach(history => seen.UnionWith(Meetings(history.Play().Record)), Math.Min(Count, 10_000));

        Assert.Equal(
            ["bound", "heard together", "reopened", "restored", "superseded"], seen.Order(StringComparer.Ordinal));

        static IEnumerable<string> Meetings(TradeRecord record) => record.Rulings.Select(ruling => ruling switch
        {
            { Basis: { } basis } when basis.Contains('+') => "bound",
            { OnAppeal: not null, Replaces: null } => "heard together",
            { Restores: not null } => "restored",
            { CaseId: var id } when id.Contains('/') => "reopened",
            { Supersedes: not null } => "superseded",
            _ => null,
        }).OfType<string>();
    }

    // A ruling that somebody appealed was issued, so the revisions of its matter were stored in their order.
    private static IEnumerable<Fact> Shuffled(Proceedings played, int seed)
    {
        var facts = played.Received.ToArray();
        new Random(seed).Shuffle(facts);
        var appealed = facts.OfType<AppealLodged>().Select(appeal => played.Record.Appealed(appeal)!.Matter)
            .ToHashSet();
        bool KeepsOrder(Fact fact) => fact.Revision > 0 && appealed.Contains(fact.Matter);
        var inOrder = new Queue<Fact>(played.Received.Where(KeepsOrder));
        return [.. facts.Select(fact => KeepsOrder(fact) ? inOrder.Dequeue() : fact)];
    }

    private static void AssertThatAllAgree(TradeRecord record)
    {
        var holds = record.Standing.Operative is { } relief ? relief.Determination.AdjustedPrice : record.Trade.Price;
        var corrections = record.Rulings.Select(ruling => ruling.Correction).OfType<PriceChange>().ToList();
        var notices = record.Rulings.SelectMany(record.NoticesOf).ToList();

        Assert.Equal(holds, record.PriceToClear);
        // Clearing follows the corrections one by one, and the engine goes by the highest revision.
        Assert.Equal([record.Trade.Price, .. corrections.Select(each => each.To)],
            [.. corrections.Select(each => each.From), holds]);
        Assert.Equal(Enumerable.Range(1, corrections.Count), corrections.Select(each => each.Revision));
        Assert.All(record.Trade.SidesHere(), side => Assert.Equal(
            holds, notices.FindLast(told => told.Side == side) is { } last ? last.ClearsAt : record.Trade.Price));
        Assert.DoesNotContain(notices, told => told.Status != TradeStatus.Executed
            && RulingNotices.InWords([told]).Contains(" stands", StringComparison.Ordinal));
        Assert.Same(record, Proceedings.Issued(record, record.Trade.At));
    }

    private static string ReplacedBy(TradeRecord record, Ruling ruling) =>
        ruling.Replaces is { } number ? record.Rulings[number - 1].Matter : "";

    /// <summary>The price, and each ruling in force or matter that is open, as its users would read them.</summary>
    private static List<string> Result(TradeRecord record) =>
    [
        $"Clears at {record.PriceToClear}, by {record.Operative?.Matter}",
        .. record.Rulings.GroupBy(ruling => ruling.Matter, (_, rulings) => rulings.Last())
            .Where(last => !last.Barred && !record.IsReplaced(last) && last.CaseId == record.CaseOf(last.Matter))
            .Where(last => last.Matter != "halt" || last.GivesRelief)
            .Select(last => $"{last.Matter}: {last.Outcome} {last.Determination.AdjustedPrice}")
            .Concat(record.Pending.Select(open => $"{record.MatterOf(open.CaseId)} waits for {open.WaitingFor}"))
            .Order(StringComparer.Ordinal),
    ];

    // Each history has a seed of its own, so the same ones are played on every run.
    private static void ForEach(Action<RandomHistory> check, int? count = null)
    {
        if (Environment.GetEnvironmentVariable("NOMCLOUD_HISTORY_SEED") is { } seed)
        {
            Any.Sample(check, seed: seed, iter: 1, threads: 1);
            return;
        }

        for (var number = 0u; number < (count ?? Count); number++)
        {
            var start = new PCG(1, number).ToString();
            try
            {
                check(Any.Generate(PCG.Parse(start), null, out _));
            }
            catch (Exception)
            {
                Any.Sample(check, seed: start, iter: 30_000, threads: 1, print: history => $"{history}");
                throw;
            }
        }
    }

    /// <summary>Stores facts in any order, except that nobody can appeal a ruling before it is issued.</summary>
    private sealed class FactStore(Trade trade, DateTimeOffset now)
    {
        private readonly List<Fact> waiting = [];
        private TradeRecord record = new(trade);

        public TradeRecord Add(IEnumerable<Fact> facts)
        {
            waiting.AddRange(facts);
            while (waiting.Find(fact => fact is not AppealLodged appeal
                || record.Appealed(appeal) is not null) is { } next)
            {
                waiting.Remove(next);
                record = Proceedings.Issued(record.With(next), now);
            }

            return record;
        }
    }
}
