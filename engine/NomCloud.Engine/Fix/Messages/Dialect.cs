using NomCloud.Contracts;
using NomCloud.Matching;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>The words of NOM's FIX, in both directions.</summary>
internal static class Dialect
{
    public const string CompId = "NSDQ";
    public const int LongestId = 20;
    public const string Option = "OPT";
    public const string NoSymbol = "[N/A]";

    /// <summary>In tag 18.</summary>
    public const string IntermarketSweep = "f";

    /// <summary>In tag 18.</summary>
    public const string AllOrNone = "G";

    /// <summary>In tag 76.</summary>
    public const string PostOnly = "POST";

    public static Codes<Side> Sides { get; } = new(Tag.Side, ("1", Side.Buy), ("2", Side.Sell));

    public static Codes<OptionRight> Rights { get; } =
        new(Tag.PutOrCall, ("0", OptionRight.Put), ("1", OptionRight.Call));

    public static Codes<bool> IsLimit { get; } = new(Tag.OrdType, ("1", false), ("2", true));

    public static Codes<TimeInForce> TimesInForce { get; } = new(
        Tag.TimeInForce,
        ("0", TimeInForce.Day),
        ("1", TimeInForce.Gtc),
        ("2", TimeInForce.Opg),
        ("3", TimeInForce.Ioc),
        ("4", TimeInForce.Fok));

    public static Codes<PositionEffect> PositionEffects { get; } =
        new(Tag.PositionEffect, ("O", PositionEffect.Open), ("C", PositionEffect.Close));

    public static Codes<RoutingOption> Routings { get; } = new(
        Tag.ExecBroker,
        ("DNR", RoutingOption.Dnr),
        ("SEEK", RoutingOption.Seek),
        ("SRCH", RoutingOption.Srch),
        (PostOnly, RoutingOption.Dnr));

    public static Codes<Capacity> Capacities { get; } = new(
        Tag.Rule80A,
        ("C", Capacity.Customer),
        ("P", Capacity.Professional),
        ("M", Capacity.MarketMaker),
        ("B", Capacity.BrokerDealer),
        ("F", Capacity.BrokerDealer),
        ("O", Capacity.BrokerDealer),
        ("J", Capacity.BrokerDealer));

    public static Codes<MassCancelType> MassCancelTypes { get; } = new(
        Tag.MassCancelRequestType,
        ("1", MassCancelType.Series),
        ("2", MassCancelType.Underlying),
        ("7", MassCancelType.All),
        ("8", MassCancelType.Reset),
        ("K", MassCancelType.KillSwitch));

    public static Codes<OnDisconnect> CancelOnDisconnect { get; } = new(
        Tag.CancelOnDisconnect,
        ("N", OnDisconnect.Keep),
        ("Y", OnDisconnect.CancelAll),
        ("D", OnDisconnect.CancelButGtc));
}

/// <summary>The values that one tag may take. Where two mean the same, the first is the one written.</summary>
internal sealed class Codes<T>(Tag tag, params (string Code, T Value)[] codes)
    where T : struct
{
    public Tag Tag => tag;

    public string Choices => string.Join(", ", codes.Select(choice => choice.Code));

    public T? ValueOf(string? code)
    {
        foreach (var choice in codes)
        {
            if (choice.Code == code)
            {
                return choice.Value;
            }
        }

        return null;
    }

    public string CodeOf(T value)
    {
        foreach (var choice in codes)
        {
            if (EqualityComparer<T>.Default.Equals(choice.Value, value))
            {
                return choice.Code;
            }
        }

        return "";
    }
}

internal enum MassCancelType
{
    Series,
    Underlying,
    All,

    /// <summary>The re-entry indicator after a purge.</summary>
    Reset,
    KillSwitch,
}

/// <summary>Snapshots store these numbers.</summary>
internal enum OnDisconnect : byte
{
    Keep = 0,
    CancelAll = 1,
    CancelButGtc = 2,
}
