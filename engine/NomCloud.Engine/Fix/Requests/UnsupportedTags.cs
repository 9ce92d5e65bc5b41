using NomCloud.Engine.Fix.Messages;
using NomCloud.Engine.Fix.Ports;

namespace NomCloud.Engine.Fix.Requests;

/// <summary>
/// FIX's ways to change what trades, for whom or how it clears, that the exchange does not offer. An order that uses
/// one is refused, since it would otherwise trade as its sender did not mean it to.
/// </summary>
internal static class UnsupportedTags
{
    /// <summary>Each with the values that ask for nothing.</summary>
    private static readonly (Tag Tag, string[] Harmless)[] Instructions =
    [
        (Tag.StopPx, ["0"]), (Tag.TriggerType, []), (Tag.TargetStrategy, []),
        (Tag.MaxFloor, ["0"]), (Tag.MaxShow, ["0"]), (Tag.DisplayQty, []), (Tag.DisplayInst, ["Y"]),
        (Tag.EffectiveTime, []), (Tag.ExpireTime, []), (Tag.ExpireDate, []), (Tag.TradingSessionID, []),
        (Tag.PegOffsetValue, ["0"]), (Tag.PegPriceType, []), (Tag.DiscretionInst, []),
        (Tag.DiscretionOffsetValue, ["0"]), (Tag.PriceType, ["2"]), (Tag.Currency, ["USD"]),
        (Tag.CashOrderQty, ["0"]), (Tag.OrderPercent, []), (Tag.QtyType, ["0", "1"]),
        (Tag.MatchIncrement, ["0", "1"]), (Tag.MaxPriceLevels, []), (Tag.SelfMatchPreventionID, []),
        (Tag.ExDestination, [Dialect.CompId, "NOM", "XNDQ", "Q"]),
        (Tag.DisplayMethod, []), (Tag.ExposureDuration, ["0"]), (Tag.TradingSessionSubID, []),
        (Tag.ContingencyType, []), (Tag.SelfMatchPreventionInstruction, []),
        (Tag.OrderQty2, ["0"]), (Tag.Price2, ["0"]),
        (Tag.SymbolSfx, []), (Tag.OptAttribute, ["0"]), (Tag.NoLegs, ["0"]),
        (Tag.SettlType, ["0"]), (Tag.SettlDate, []), (Tag.AllocAccount, []),
        (Tag.CrossTradeFlag, ["N"]), (Tag.AuctionType, []), (Tag.AuctionID, ["0"]),
    ];

    /// <summary>NOM's FIX 1.3g tells its clients that these have no effect and are not rejected.</summary>
    private static readonly Tag[] IgnoredByNom =
        [Tag.SettlType, Tag.SettlDate, Tag.DisplayInst, Tag.MaxFloor, Tag.ExpireTime, Tag.CrossTradeFlag];

    /// <summary>Standard tags for what NOM says in another, and the values that mean the same as its absence.</summary>
    private static readonly (Tag Tag, Func<string, bool> Matters, Tag Instead)[] Substitutes =
    [
        (Tag.CustomerOrFirm, value => value != "0", Tag.Rule80A),
        (Tag.OrderCapacity, value => value is not ("A" or "I"), Tag.Rule80A),
        (Tag.PartyRole, role => role is "4" or "14", Tag.ClearingFirm),
        (Tag.PartyRole, role => role == "83", Tag.ClearingAccount),
    ];

    /// <summary>For a new order or a replace.</summary>
    /// <exception cref="FieldException">It names the first such tag.</exception>
    public static void Refuse(Fields fields, FixPort port)
    {
        foreach (var (tag, harmless) in Instructions)
        {
            if (fields[tag] is { } value && !harmless.Contains(IsZero(value) ? "0" : value)
                && !(port.IsNom && IgnoredByNom.Contains(tag)) && !ShowsAll(fields, tag))
            {
                throw new FieldException(tag, $"Tag {tag:D} ({tag}) is not supported.");
            }
        }

        foreach (var (tag, matters, instead) in Substitutes)
        {
            if (fields[tag] is not null && fields[instead] is null && fields.All(tag).Any(matters))
            {
                throw new FieldException(tag, $"Tag {tag:D} ({tag}) is not supported. Say it in tag {instead:D}.");
            }
        }

        var notCustomer = fields[Tag.CustomerOrFirm] is "1" ? Tag.CustomerOrFirm
            : fields[Tag.OrderCapacity] is "G" or "P" ? Tag.OrderCapacity
            : (Tag?)null;
        if (fields[Tag.Rule80A] is "C" && notCustomer is { } other)
        {
            throw new FieldException(other, $"Tag {other:D} ({other}) disagrees with tag 47.");
        }
    }

    private static bool IsZero(string value) => !value.AsSpan().ContainsAnyExcept('0', '.');

    private static bool ShowsAll(Fields fields, Tag tag) =>
        tag is Tag.MaxFloor or Tag.MaxShow or Tag.DisplayQty && fields.Number(tag) >= fields.Number(Tag.OrderQty);
}
