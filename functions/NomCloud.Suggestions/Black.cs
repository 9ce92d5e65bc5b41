using QLNet;

namespace NomCloud.Suggestions;

/// <summary>
/// Black's formula, undiscounted. Volatility is total, σ√T, so that it needs no day count and works on expiration day.
/// </summary>
internal static class Black
{
    // Any start inside the solver's range will do.
    private const double Guess = 0.3;
    private const double Accuracy = 1e-7;
    private const int MostIterations = 200;

    public static double Value(OptionRight right, double strike, double forward, double volatility) =>
        Math.Max(0, Utils.blackFormula(TypeOf(right), strike, forward, volatility));

    /// <summary>
    /// What is left of a call's or a put's value without its intrinsic value. It is the same for both.
    /// </summary>
    public static double TimeValue(double strike, double forward, double volatility) =>
        Value(OutOfTheMoney(strike, forward), strike, forward, volatility);

    /// <summary>Null for a time value that no volatility gives.</summary>
    public static double? ImpliedVolatility(double strike, double forward, double timeValue) =>
        timeValue < 1e-5 || timeValue > 0.99 * Math.Min(strike, forward)
            ? null
            : Utils.blackFormulaImpliedStdDev(
                TypeOf(OutOfTheMoney(strike, forward)), strike, forward, timeValue,
                guess: Guess, accuracy: Accuracy, maxIterations: MostIterations);

    public static OptionRight OutOfTheMoney(double strike, double forward) =>
        strike >= forward ? OptionRight.Call : OptionRight.Put;

    private static Option.Type TypeOf(OptionRight right) =>
        right == OptionRight.Call ? Option.Type.Call : Option.Type.Put;
}
