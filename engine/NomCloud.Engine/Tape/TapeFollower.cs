using NomCloud.Contracts;
using NomCloud.Engine.Sequencing;
using NomCloud.Matching;

namespace NomCloud.Engine.Tape;

/// <summary>Turns the book's events into the tape's entries.</summary>
internal sealed class TapeFollower : IFollower
{
    private readonly DisplayedBests bests = new();
    private readonly DisplayedBests.Changed recordBest;
    private readonly TapeWriter tape;
    private TapePosition position;

    /// <param name="exchange">The name under which our own participants' interest is recorded.</param>
    public TapeFollower(TapeWriter tape, string exchange)
    {
        this.tape = tape;
        recordBest = (listing, participant, bid, ask) =>
            Record(listing, new SeriesQuote(position, exchange, participant, bid, ask));
    }

    public string Name => "tape";

    public void Follow(Batch batch)
    {
        foreach (ref readonly var happened in batch.Events)
        {
            position = happened.Position;
            Record(happened);
        }

        tape.Commit(batch.Position);
    }

    public Action<BinaryWriter> Capture() => tape.Capture() + bests.Capture();

    public void Restore(BinaryReader state)
    {
        tape.Restore(state);
        bests.Restore(state);
    }

    public void KeepUp() => tape.KeepUp();

    public void TakeOver() => tape.TakeOver();

    private void Record(in EngineEvent happened)
    {
        var quote = happened.Quote;
        switch (happened.Kind)
        {
            case EventKind.Displayed:
                bests.Move(happened);
                if (happened.Has(EventTraits.EndsUpdate))
                {
                    bests.EndUpdate(recordBest);
                }

                break;
            case EventKind.AwayQuote:
                Record(happened.Listing!, new SeriesQuote(position, happened.Exchange!, null, quote.Bid, quote.Ask));
                break;
            case EventKind.UnderlyingQuote:
                tape.Record(happened.Underlying!, TapeEntry.Of(new UnderlyingQuote(position, quote.Bid, quote.Ask)));
                break;
            case EventKind.UnderlyingPrint when happened.Detail is ReportPrint report:
                var print = new UnderlyingPrint(position, report.Market, report.Price, report.Quantity);
                tape.Record(happened.Underlying!, TapeEntry.Of(print));
                break;
            case EventKind.SelfHelp when happened.Detail is DeclareSelfHelp(var against, var declared):
                tape.Record(TapeEntry.EveryUnderlying, TapeEntry.Of(new SelfHelp(position, against, declared)));
                break;
            case EventKind.Trade:
                tape.RecordTrade();
                break;
        }
    }

    private void Record(Listing listing, in SeriesQuote quote) =>
        tape.Record(listing.Underlying, TapeEntry.Of(listing.Series, quote));
}
