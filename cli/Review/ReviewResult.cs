using System.Text.Json.Serialization;
using NomCloud.Contracts;
using NomCloud.Files;

namespace NomCloud.Cli.Review;

/// <summary>One trade's line of output. These names, in camelCase, are the public JSON format.</summary>
internal sealed class ReviewResult(TradeRow row, Determination determination, Finding finding)
{
    private static readonly string[] CapacityWarning = ["A missing capacity is taken as non-Customer."];

    [JsonIgnore]
    public TradeRow Row => row;

    [JsonIgnore]
    public Finding Finding => finding;

    public string TradeId => row.Id;

    public DateTimeOffset Time => row.Trade.At;

    public OptionSeries Series => row.Trade.Series;

    public Price Price => row.Trade.Price;

    public int Quantity => row.Trade.Quantity;

    public string FiledBy => Words.PartyOn(finding.Side);

    public ReviewKind Kind => determination.Kind;

    public Outcome Outcome => determination.Outcome;

    public Price? TheoreticalPrice => determination.TheoreticalPrice;

    public Price? AdjustedPrice => determination.AdjustedPrice;

    public DateTimeOffset Deadline => determination.Deadline!.Value;

    public IReadOnlyList<Reason> Reasons => determination.Reasons;

    public Evidence Evidence => determination.Evidence;

    public string Edition => determination.Edition;

    public Side? OwnSide => row.OwnSide;

    public decimal? Gain => finding.Gain(row);

    public decimal? AtStake => finding.AtStake(row.Trade);

    public DateTimeOffset? QuoteTime => finding.QuoteTime;

    public SuggestedOutcome? SuggestedPrice { get; init; }

    /// <summary>Why a trade that needs a price has no suggested one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? NoSuggestion { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public LaterOutcome? LaterEdition { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings => (row.LacksBuyerCapacity || row.LacksSellerCapacity, finding.Doubts) switch
    {
        (var lacksCapacity, Doubts.None) => lacksCapacity ? CapacityWarning : null,
        (var lacksCapacity, var doubts) =>
            [.. lacksCapacity ? CapacityWarning : [], .. Doubt.In(doubts).Select(doubt => doubt.Code)],
    };
}
