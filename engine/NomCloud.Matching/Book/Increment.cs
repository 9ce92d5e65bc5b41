using System.Runtime.CompilerServices;

namespace NomCloud.Matching;

/// <summary>A class's minimum price variations.</summary>
public enum Increment : byte
{
    Penny,
    PennyProgram,
    Standard,
}

/// <summary>
/// Minimum price variations (MPV):
/// <code>
///                  below 3.00    from 3.00
///   penny             0.01         0.01
///   pennyProgram      0.01         0.05
///   standard          0.05         0.10
/// </code>
/// </summary>
internal static class Increments
{
    private const long Penny = 100;
    private const long Nickel = 500;
    private const long Dime = 1_000;
    private const long Break = 30_000;

    public static Price Lowest(this Increment increment) => new(increment == Increment.Standard ? Nickel : Penny);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Allows(this Increment increment, Price price) => Excess(increment, price.TenThousandths) == 0;

    /// <summary>The nearest allowed price that is no more aggressive.</summary>
    public static Price RoundInward(this Increment increment, Side side, Price price)
    {
        var (amount, excess) = (price.TenThousandths, Excess(increment, price.TenThousandths));
        return new Price(side == Side.Buy || excess == 0 ? amount - excess : amount - excess + Step(increment, amount));
    }

    /// <summary>The nearest allowed price that is less aggressive. Behind the lowest bid there is no price.</summary>
    public static Price Behind(this Increment increment, Side side, Price price) =>
        increment.RoundInward(side, side.Opposite().Beyond(price, new Price(1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Step(Increment increment, long price) => (increment, price < Break) switch
    {
        (Increment.Penny, _) or (Increment.PennyProgram, true) => Penny,
        (Increment.Standard, false) => Dime,
        _ => Nickel,
    };

    // Dividing by a constant compiles to a multiplication, which dividing by the step would not.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Excess(Increment increment, long price) => Step(increment, price) switch
    {
        Penny => (uint)price % (uint)Penny,
        Nickel => (uint)price % (uint)Nickel,
        _ => (uint)price % (uint)Dime,
    };
}
