using System.Text.Json;

namespace NomCloud.Matching;

/// <summary>
/// The fields of a line that its command does not carry out. One that could be meant to change what trades is refused
/// by name. Remarks, a user's own fields, and labels that only repeat or describe are ignored.
/// </summary>
internal static class StrayFields
{
    /// <exception cref="CommandFaultException">One of them cannot be ignored.</exception>
    public static void Check(in EngineCommand command, in CommandFields f, List<UnknownField> unknown)
    {
        var kind = command.Kind;
        for (var left = OnlyReports(kind) ? 0 : f.Unread; left != 0; left &= left - 1)
        {
            var field = (Field)(int)UInt128.TrailingZeroCount(left);
            if (Says(f.TokenOf(field)) && !IsLabel(kind, field))
            {
                throw f.Fault(field, $"{Names.Of(kind)} cannot carry this out, so it is not ignored");
            }
        }

        foreach (var field in unknown)
        {
            if (kind == CommandKind.Order && command.Limit is null)
            {
                throw Fault(field, "With no price this would be a market order");
            }

            if (command.Instruction is SetMultiTrigger { PeriodMs: null, Triggers: null })
            {
                throw Fault(field, "With no periodMs or triggers this would remove the threshold");
            }

            if (Says(field.Value) && OtherNames.IsInstruction(command, field.Name, f.Written(field.Value)))
            {
                throw Fault(field, "It could be meant to change what trades");
            }
        }
    }

    private static bool OnlyReports(CommandKind kind) => kind is CommandKind.Tick or CommandKind.AwayQuote
        or CommandKind.UnderlyingQuote or CommandKind.UnderlyingPrint or CommandKind.IndexValue
        or CommandKind.PrintsNullified or CommandKind.RouteFill or CommandKind.TradeCorrection;

    private static bool Says(Token value) => value.Type is not (JsonTokenType.Null or JsonTokenType.False);

    private static bool IsLabel(CommandKind kind, Field field) => (kind, field) switch
    {
        (_, Field.Note or Field.Comment or Field.Entry or Field.Sender or Field.RequestId or Field.Index) => true,
        (CommandKind.MassCancel, _) => false,
        (_, Field.Id) => true,

        // A cancel's id names its order, and the rest of the order's fields are often sent again with it.
        (CommandKind.Cancel, not Field.NewId) => true,
        (CommandKind.Order or CommandKind.Replace or CommandKind.Quote,
            Field.Underlying or Field.Multiplier or Field.Firm or Field.Exchange or Field.Market or Field.MarketMaker
            or Field.Date or Field.Value or Field.State) => true,
        (CommandKind.Order, Field.Bid or Field.BidSize or Field.Ask or Field.AskSize) => true,
        (CommandKind.RouteReturn, Field.Underlying or Field.Series or Field.Side or Field.Price) => true,
        (CommandKind.Halt or CommandKind.Resume or CommandKind.UnderlyingOpen or CommandKind.LimitState,
            Field.Market or Field.Exchange or Field.Price or Field.WeightPercent) => true,
        _ => false,
    };

    private static CommandFaultException Fault(UnknownField field, string danger) =>
        new(new CommandFault(field.Name, field.Column, $"no such field. {danger}, so it is not ignored"));
}
