using System.Text.Json.Serialization;
using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>One trade's line of output. These names, in camelCase, are the public JSON format.</summary>
internal sealed class ReviewResult(TradeRow row, Determination determination)
{
    private static readonly string[] CapacityWarning = ["A missing capacity is taken as non-Customer."];

    public string TradeId => row.Id;

    public DateTimeOffset Time => row.Trade.At;

    public OptionSeries Series => row.Trade.Series;

    public Price Price => row.Trade.Price;

    public int Quantity => row.Trade.Quantity;

    public string FiledBy => determination.Side == Side.Buy ? "buyer" : "seller";

    public ReviewKind Kind => determination.Kind;

    public Outcome Outcome => determination.Outcome;

    public Price? TheoreticalPrice => determination.TheoreticalPrice;

    public Price? AdjustedPrice => determination.AdjustedPrice;

    public DateTimeOffset Deadline => determination.Deadline!.Value;

    public IReadOnlyList<Reason> Reasons => determination.Reasons;

    public Evidence Evidence => determination.Evidence;

    public string Edition => determination.Edition;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Warnings => row.LacksCapacity ? CapacityWarning : null;
}
