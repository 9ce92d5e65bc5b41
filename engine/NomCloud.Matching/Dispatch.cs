using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>Hands each command to its rule, and turns a refusal into a rejection.</summary>
internal static class Dispatch
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Run(Market market, in EngineCommand command)
    {
        if (market.Size.IsFull && StateLimit.Refuses(market, command))
        {
            Reject(market, command, StateLimit.Full(market));
            return;
        }

        var refusal = command.RulesRevision < market.RulesRevision ? RulesRevisions.CannotGoBack : command.Kind switch
        {
            CommandKind.Order => OrderEntry.Enter(market, command),
            CommandKind.Cancel => Amendments.Cancel(market, command),
            CommandKind.Replace => Amendments.Replace(market, command),
            CommandKind.Quote => QuoteEntry.Enter(market, command),
            CommandKind.AwayQuote => AwayQuotes.Update(market, command),
            CommandKind.UnderlyingQuote => UnderlyingMarket.Quote(market, command),
            CommandKind.Tick => Refusal.None,
            _ => RunInstruction(market, command),
        };
        if (refusal.Reason != Reason.None)
        {
            Reject(market, command, refusal);
        }
    }

    private static Refusal RunInstruction(Market market, in EngineCommand command) => command.Instruction switch
    {
        Reenter request when market.Registry.FindParticipant(request.Participant) is { IsKilled: true } =>
            Reentry.Request(market, request),
        SetRisk or SetMultiTrigger or Reenter or PurgeOwn when !market.MayMakeMarkets(command) => Reason.NotMarketMaker,
        SetClass change => Administration.SetClass(market, change),
        ListSeries listed => Administration.List(market, listed),
        RegisterParticipant registration => Administration.Register(market, registration),
        SetRisk thresholds => AutomatedRemoval.Set(market, thresholds),
        SetMultiTrigger threshold => MultiTriggerThreshold.Set(market, threshold),
        CountTrigger trigger => MultiTriggerThreshold.FromAnotherEngine(market, trigger),
        Reenter request => Reentry.Request(market, request),
        PurgeOwn request => AutomatedRemoval.OnRequest(market, request),
        MassCancel request => MassCancels.Run(market, request),
        KillSwitch request => MassCancels.Kill(market, request),
        OpenUnderlying open => UnderlyingMarket.Open(market, open),
        ReportIndexValue value => UnderlyingMarket.IndexValue(market, value),
        ReportPrint print => UnderlyingMarket.Print(market, print),
        NullifyPrints notice => UnderlyingMarket.Nullify(market, notice),
        SetLimitState state => UnderlyingMarket.SetLimitState(market, state),
        DeclareSelfHelp declaration => AwayQuotes.SelfHelp(market, declaration),
        HaltTrading halt => HaltNews.Halt(market, halt),
        ResumeTrading resume => HaltNews.Resume(market, resume),
        FillRoute fill => Routing.Fill(market, fill),
        ReturnRoute answer => Routing.Return(market, answer),
        CloseDay closure => SpecialClosures.Add(market, closure),
        CloseClass closing => ClassClosing.ForTheDay(market, closing),
        SetStateLimit limit => StateLimit.Set(market, limit),
        CorrectTrade correct => Corrections.PassOn(market, correct.Correction),
        _ => Reason.InvalidCommand,
    };

    private static void Reject(Market market, in EngineCommand command, Refusal refusal)
    {
        ref var e = ref market.Emit(EventKind.Rejected);
        e.Command = command.Kind;
        e.Reason = refusal.Reason;
        e.Detail = refusal.Message;
        e.Participant = command.Participant;
        e.RequestId = (command.Instruction as MassCancel)?.RequestId;
        if (command.Kind is CommandKind.Order or CommandKind.Quote or CommandKind.AwayQuote)
        {
            e.Listing = market.Registry.FindSeries(command.Series)?.Listing
                ?? new Listing(command.Series, command.Series.ToSeries().Root);
        }

        if (command.Kind == CommandKind.Order)
        {
            e.Order = new OrderView
            { Terms = command.Terms, Id = command.Id.Text, Quantity = command.Quantity, Limit = command.Limit };
        }
        else if (command.Kind is CommandKind.Cancel or CommandKind.Replace)
        {
            e.RequestId = command.RequestId;
            e.Order = default;
            e.Slot().Id = command.Id.Text;
            if (refusal.Reason is not (Reason.TooLate or Reason.UnknownOrder)
                && market.Registry.SenderOf(command).Orders.Find(command.Id) is { } order)
            {
                e.Listing = order.Series.Listing;
                order.Describe(ref e.Slot());
            }
        }
    }

    private static bool MayMakeMarkets(this Market market, in EngineCommand command) =>
        !command.FromParticipant
        || (command.Participant is not null && market.Registry.SenderOf(command).MayMakeMarkets(command));
}
