using System.Text.Json.Serialization;

namespace NomCloud.Matching;

/// <summary>
/// What a cancel or a replace says about its order. A null says nothing. The side, series, capacity and protocol cannot
/// change, so they must be the order's own. A replace carries out the rest, and a cancel disregards them.
/// </summary>
public sealed record StatedTerms
{
    public Side? Side { get; init; }

    public OptionSeries? Series { get; init; }

    /// <summary>This and the next three are for a sender that names only a part of the series.</summary>
    [JsonPropertyName("seriesRoot")]
    public string? Root { get; init; }

    [JsonPropertyName("seriesExpiration")]
    public DateOnly? Expiration { get; init; }

    [JsonPropertyName("seriesRight")]
    public OptionRight? Right { get; init; }

    [JsonPropertyName("seriesStrike")]
    public Price? Strike { get; init; }

    public Capacity? Capacity { get; init; }

    public Protocol? Protocol { get; init; }

    [JsonPropertyName("tif")]
    public TimeInForce? TimeInForce { get; init; }

    public RoutingOption? Routing { get; init; }

    /// <summary>A replace is an Intermarket Sweep Order only if this is true.</summary>
    public bool? Iso { get; init; }

    public bool? AllOrNone { get; init; }

    public int? MinQuantity { get; init; }

    public bool? PostOnly { get; init; }

    public string? Account { get; init; }

    public PositionEffect? PositionEffect { get; init; }

    public string? ClearingFirm { get; init; }

    public string? ClearingAccount { get; init; }

    public string? ClearingText { get; init; }

    /// <summary>Refuses the first term that cannot change and is not the order's own.</summary>
    internal Refusal Check(OrderTerms terms, SeriesKey series) =>
        (Side ?? terms.Side) != terms.Side ? Differs(Reason.SideMismatch, "side")
        : !Describes(series) ? Differs(Reason.SeriesMismatch, "series")
        : (Capacity ?? terms.Capacity) != terms.Capacity ? Differs(Reason.TermsMismatch, "capacity")
        : (Protocol ?? terms.Protocol) != terms.Protocol ? Differs(Reason.TermsMismatch, "protocol")
        : Refusal.None;

    /// <summary>
    /// The terms that a replace leaves, apart from whether it sweeps. The same instance if none change.
    /// </summary>
    internal OrderTerms Over(OrderTerms terms)
    {
        var changed = terms with
        {
            TimeInForce = TimeInForce ?? terms.TimeInForce,
            Routing = Routing ?? terms.Routing,
            AllOrNone = AllOrNone ?? terms.AllOrNone,
            MinQuantity = MinQuantity ?? terms.MinQuantity,
            PostOnly = PostOnly ?? terms.PostOnly,
            Account = Account ?? terms.Account,
            PositionEffect = PositionEffect ?? terms.PositionEffect,
            ClearingFirm = ClearingFirm ?? terms.ClearingFirm,
            ClearingAccount = ClearingAccount ?? terms.ClearingAccount,
            ClearingText = ClearingText ?? terms.ClearingText,
        };
        return changed == terms ? terms : changed;
    }

    private static Refusal Differs(Reason reason, string field) =>
        new(reason, $"The {field} is not the order's, and cannot be changed. The order stands as it was.");

    private bool Describes(SeriesKey series) =>
        (Series is not { } named || named == series)
        && ((Root, Expiration, Right, Strike) is (null, null, null, null) || HasPartsOf(series.ToSeries()));

    private bool HasPartsOf(OptionSeries series) =>
        string.Equals(Root ?? series.Root, series.Root, StringComparison.OrdinalIgnoreCase)
        && (Expiration ?? series.Expiration) == series.Expiration
        && (Right ?? series.Right) == series.Right
        && (Strike ?? series.Strike) == series.Strike;
}
