using System.Diagnostics.CodeAnalysis;

namespace NomCloud.Matching;

/// <summary>
/// Reads commands from JSON Lines. It checks that a line can be understood; whether the rules allow it is for the
/// engine to say. Use one instance on one thread at a time.
/// </summary>
/// <param name="sender">
/// Stands in for a missing <c>participant</c>, or a route answer's missing <c>exchange</c>.
/// </param>
/// <param name="defaultProtocol">For an order that names none.</param>
public sealed class CommandReader(string? sender = null, Protocol defaultProtocol = Protocol.Fix)
{
    public const int LongestLine = 64 * 1024;

    private static readonly StatedTerms Nothing = new();

    private readonly Interner interner = new();
    private readonly Token[] tokens = new Token[LineScanner.FieldCount];
    private readonly List<UnknownField> unknown = [];
    private readonly char[] buffer = new char[CommandFields.LongestValue];

    public bool TryRead(
        ReadOnlySpan<byte> line, out EngineCommand command, [NotNullWhen(false)] out CommandFault? fault)
    {
        try
        {
            (command, fault) = (Read(line), null);
            return true;
        }
        catch (CommandFaultException error)
        {
            (command, fault) = (default, error.Fault);
            return false;
        }
    }

    private EngineCommand Read(ReadOnlySpan<byte> line)
    {
        if (line.Length > LongestLine)
        {
            throw new CommandFaultException(new CommandFault(null, LongestLine + 1, "a line is 65,536 bytes at most"));
        }

        unknown.Clear();
        var unread = LineScanner.Scan(line, tokens, unknown);
        var f = new CommandFields(line, tokens, interner, buffer, ref unread);
        var command = (f.Choice<CommandKind>(Field.Type) ?? throw f.Missing(Field.Type)) switch
        {
            CommandKind.Tick => default,
            CommandKind.Order => Order(f),
            CommandKind.Cancel => Cancel(f),
            CommandKind.Replace => Replace(f),
            CommandKind.Quote => MarketMakerQuote(f),
            CommandKind.AwayQuote =>
                EngineCommand.AwayQuote(f.Name(Field.Exchange) ?? throw f.Missing(Field.Exchange), Series(f), Quote(f)),
            CommandKind.UnderlyingQuote => EngineCommand.UnderlyingQuote(
                f.Underlying() ?? throw f.Missing(Field.Underlying), f.Price(Field.Bid), f.Price(Field.Ask)),
            var kind => EngineCommand.Of(InstructionReader.Read(kind, f, sender)),
        };
        command = command with { Ticks = f.Time(Field.At)?.UtcTicks ?? 0, RulesRevision = Revision(f) };
        StrayFields.Check(command, f, unknown);
        return command;
    }

    private EngineCommand Order(in CommandFields f)
    {
        var capacity = f.Choice<Capacity>(Field.Capacity) ?? Capacity.Customer;
        var terms = new OrderTerms(Participant(f), capacity, f.Choice<Side>(Field.Side) ?? throw f.Missing(Field.Side))
        {
            TimeInForce = f.Choice<TimeInForce>(Field.Tif) ?? TimeInForce.Day,
            Protocol = f.Choice<Protocol>(Field.Protocol) ?? defaultProtocol,
            Routing = Routing(f) ?? RoutingOption.Dnr,
            Iso = f.Flag(Field.Iso) ?? false,
            AllOrNone = f.Flag(Field.AllOrNone) ?? false,
            MinQuantity = f.Whole(Field.MinQuantity) ?? 0,
            PostOnly = f.Flag(Field.PostOnly) ?? false,
            Account = f.Name(Field.Account),
            PositionEffect = f.Choice<PositionEffect>(Field.PositionEffect),
            ClearingFirm = f.Name(Field.ClearingFirm),
            ClearingAccount = f.Name(Field.ClearingAccount),
            ClearingText = f.Id(Field.ClearingText),
            Port = f.Name(Field.FixPort),
            CapacityCode = f.Name(Field.CapacityCode),
            RoutedFrom = f.Name(Field.RoutedFrom),
        };
        var quantity = f.Whole(Field.Quantity) ?? throw f.Missing(Field.Quantity);
        return EngineCommand.Order(Id(f), Series(f), interner.Terms(terms), quantity, f.Price(Field.Price));
    }

    private EngineCommand Cancel(in CommandFields f) => EngineCommand.Cancel(
        Participant(f), Id(f), f.Id(Field.RequestId), Identity(f), Math.Max(f.Whole(Field.Quantity) ?? 0, 0));

    private EngineCommand Replace(in CommandFields f)
    {
        var quantity = f.Whole(Field.Quantity);
        if (quantity < 1)
        {
            throw f.Fault(Field.Quantity, "is the order's new total, and at least 1. A cancel removes the order");
        }

        var stated = (Identity(f) ?? Nothing) with
        {
            TimeInForce = f.Choice<TimeInForce>(Field.Tif),
            Routing = Routing(f),
            Iso = f.Flag(Field.Iso),
            AllOrNone = f.Flag(Field.AllOrNone),
            MinQuantity = f.Whole(Field.MinQuantity),
            PostOnly = f.Flag(Field.PostOnly),
            Account = f.Name(Field.Account),
            PositionEffect = f.Choice<PositionEffect>(Field.PositionEffect),
            ClearingFirm = f.Name(Field.ClearingFirm),
            ClearingAccount = f.Name(Field.ClearingAccount),
            ClearingText = f.Id(Field.ClearingText),
        };
        var (newId, limit) = (f.Id(Field.NewId), f.Price(Field.Price));
        return EngineCommand.Replace(
            Participant(f), Id(f), newId, quantity ?? 0, limit, stated == Nothing ? null : stated);
    }

    private EngineCommand MarketMakerQuote(in CommandFields f) =>
        f.Choice<Capacity>(Field.Capacity) is not (null or Capacity.MarketMaker)
            ? throw f.Fault(Field.Capacity, "of a quote is always marketMaker")
        : f.Choice<Protocol>(Field.Protocol) is not (null or Protocol.Sqf)
            ? throw f.Fault(Field.Protocol, "of a quote is always SQF")
        : f.Choice<TimeInForce>(Field.Tif) is not (null or TimeInForce.Day)
            ? throw f.Fault(Field.Tif, "of a quote is always DAY")
        : EngineCommand.MarketMakerQuote(Participant(f), Series(f), Quote(f));

    /// <summary>What a cancel or a replace says of the terms that cannot change, or null if it says nothing.</summary>
    private static StatedTerms? Identity(in CommandFields f) =>
        f.Has(Field.Side) || f.Has(Field.Series) || f.Has(Field.Capacity) || f.Has(Field.Protocol)
        || f.Has(Field.SeriesRoot) || f.Has(Field.SeriesExpiration) || f.Has(Field.SeriesRight)
        || f.Has(Field.SeriesStrike)
            ? new StatedTerms
            {
                Side = f.Choice<Side>(Field.Side),
                Series = f.Series(),
                Root = f.Name(Field.SeriesRoot),
                Expiration = f.Date(Field.SeriesExpiration),
                Right = f.Choice<OptionRight>(Field.SeriesRight),
                Strike = f.Price(Field.SeriesStrike),
                Capacity = f.Choice<Capacity>(Field.Capacity),
                Protocol = f.Choice<Protocol>(Field.Protocol),
            }
            : null;

    private static RoutingOption? Routing(in CommandFields f) =>
        (f.Choice<RoutingOption>(Field.Routing), f.Flag(Field.Routable)) switch
        {
            (null, null) => null,
            (null, var routable) => routable.Value ? RoutingOption.Seek : RoutingOption.Dnr,
            var (routing, routable) when routable == (routing == RoutingOption.Dnr) =>
                throw f.Fault(Field.Routable, "contradicts routing"),
            var (routing, _) => routing,
        };

    private static int Revision(in CommandFields f) => f.Whole(Field.RulesRevision) switch
    {
        null => RulesRevisions.Current,
        >= RulesRevisions.First and <= RulesRevisions.Current and int revision => revision,
        _ => throw f.Fault(Field.RulesRevision, $"is from {RulesRevisions.First} to {RulesRevisions.Current}"),
    };

    private string Participant(in CommandFields f) =>
        f.Name(Field.Participant) ?? sender ?? throw f.Missing(Field.Participant);

    private static string Id(in CommandFields f) => f.Id(Field.Id) ?? throw f.Missing(Field.Id);

    private static OptionSeries Series(in CommandFields f) => f.Series() ?? throw f.Missing(Field.Series);

    private static BidAsk Quote(in CommandFields f)
    {
        var (bid, ask) = (QuoteSide(f, Field.Bid, Field.BidSize), QuoteSide(f, Field.Ask, Field.AskSize));
        return new BidAsk(bid.Price, bid.Size, ask.Price, ask.Size);
    }

    private static (Price? Price, int Size) QuoteSide(in CommandFields f, Field price, Field size) =>
        (f.Price(price), f.Whole(size)) switch
        {
            (_, < 0) => throw f.Fault(size, "cannot be negative"),
            (null, > 0) => throw f.Fault(price, $"is required unless {Names.Of(size)} is 0"),
            ({ TenThousandths: > 0 }, null) => throw f.Fault(size, $"is required with {Names.Of(price)}"),
            var (amount, contracts) => (amount, contracts ?? 0),
        };
}
