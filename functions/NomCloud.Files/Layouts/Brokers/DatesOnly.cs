namespace NomCloud.Files;

/// <summary>A broker's history with each trade's day and not its time, so no quote is "just prior".</summary>
internal sealed class DatesOnly(string broker, string signature, string advice) : Layout
{
    private const string AskTheBroker =
        "ask the broker for the executions, each with its time to the second or finer, its zone, price and quantity";

    public static Layout[] Histories { get; } =
    [
        new DatesOnly("Fidelity", "run_date action symbol", AskTheBroker),
        new DatesOnly(
            "Schwab", "date action symbol fees_comm", $"export thinkorswim's account statement, or {AskTheBroker}"),
        new DatesOnly("E*TRADE", "transaction_date transaction_type security_type", AskTheBroker),
        new DatesOnly("Robinhood", "activity_date trans_code", AskTheBroker),
        new DatesOnly(
            "Interactive Brokers", "transaction_history header", "export a Flex query or an activity statement"),
    ];

    public override string Name => $"a history from {broker}";

    public override string Refusal =>
        $"this is {Name}, which has no time of day, so the quote just prior cannot be found; {advice}";

    protected override string[] Signatures => [signature];

    // Someone may have added the times by hand.
    public override bool Matches(IReadOnlySet<string> headers) =>
        base.Matches(headers) && !headers.Any(header => header.Contains("time", StringComparison.Ordinal));
}
