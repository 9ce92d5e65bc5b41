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
internal sealed class CommandReader(string? sender = null, Protocol defaultProtocol = Protocol.Fix)
{
    public const int LongestLine = 64 * 1024;

    private readonly Interner interner = new();
    private readonly Token[] tokens = new Token[LineScanner.FieldCount];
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

        Array.Clear(tokens);
        var unknown = LineScanner.Scan(line, tokens);
        var f = new CommandFields(line, tokens, interner, buffer);
        var command = (f.Choice<CommandKind>(Field.Type) ?? throw f.Missing(Field.Type)) switch
        {
            CommandKind.Tick => default,
            CommandKind.Order when unknown is not null && !f.Has(Field.Price) => throw new CommandFaultException(
                unknown with
                {
                    Cause = "no such field. With no price this would be a market order, so it is not ignored",
                }),
            CommandKind.Order => Order(f),
            CommandKind.Cancel => EngineCommand.Cancel(Participant(f), Id(f), f.Id(Field.RequestId)),
            CommandKind.Replace => Replace(f),
            CommandKind.Quote => EngineCommand.MarketMakerQuote(Participant(f), Series(f), Quote(f)),
            CommandKind.AwayQuote =>
                EngineCommand.AwayQuote(f.Name(Field.Exchange) ?? throw f.Missing(Field.Exchange), Series(f), Quote(f)),
            CommandKind.UnderlyingQuote => EngineCommand.UnderlyingQuote(
                f.Underlying() ?? throw f.Missing(Field.Underlying), f.Price(Field.Bid), f.Price(Field.Ask)),
            var kind => EngineCommand.Of(InstructionReader.Read(kind, f, sender)),
        };
        return f.Time(Field.At) is { } at ? command with { At = at } : command;
    }

    private EngineCommand Order(in CommandFields f)
    {
        var routing = f.Choice<RoutingOption>(Field.Routing);
        var routable = f.Flag(Field.Routable);
        if (routing is not null && routable == (routing == RoutingOption.Dnr))
        {
            throw f.Fault(Field.Routable, "contradicts routing");
        }

        var capacity = f.Choice<Capacity>(Field.Capacity) ?? Capacity.Customer;
        var terms = new OrderTerms(Participant(f), capacity, f.Choice<Side>(Field.Side) ?? throw f.Missing(Field.Side))
        {
            TimeInForce = f.Choice<TimeInForce>(Field.Tif) ?? TimeInForce.Day,
            Protocol = f.Choice<Protocol>(Field.Protocol) ?? defaultProtocol,
            Routing = routing ?? (routable == true ? RoutingOption.Seek : RoutingOption.Dnr),
            Iso = f.Flag(Field.Iso) ?? false,
            Account = f.Name(Field.Account),
            PositionEffect = f.Choice<PositionEffect>(Field.PositionEffect),
            RoutedFrom = f.Name(Field.RoutedFrom),
        };
        var quantity = f.Whole(Field.Quantity) ?? throw f.Missing(Field.Quantity);
        return EngineCommand.Order(Id(f), Series(f), interner.Terms(terms), quantity, f.Price(Field.Price));
    }

    private EngineCommand Replace(in CommandFields f)
    {
        var quantity = f.Whole(Field.Quantity);
        return quantity < 1
            ? throw f.Fault(Field.Quantity, "is the order's new total, and at least 1. A cancel removes the order")
            : EngineCommand.Replace(Participant(f), Id(f), f.Id(Field.NewId), quantity ?? 0, f.Price(Field.Price));
    }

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
