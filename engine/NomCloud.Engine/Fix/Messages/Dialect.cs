using System.Globalization;
using NomCloud.Contracts;
using NomCloud.Matching;
using QuickFix.Fields;
using Side = NomCloud.Contracts.Side;
using TimeInForce = NomCloud.Matching.TimeInForce;

namespace NomCloud.Engine.Fix.Messages;

/// <summary>The words of NOM's FIX, in both directions.</summary>
internal static class Dialect
{
    public const string CompId = "NSDQ";
    public const string Fix42 = "FIX.4.2";
    public const string Fix44 = "FIX.4.4";
    public const int LongestId = 20;

    public const int CancelOnDisconnectTag = 8013;
    public const int LiquidityTag = 9882;

    public static Codes<Side> Sides { get; } = new(Tags.Side, ("1", Side.Buy), ("2", Side.Sell));

    public static Codes<OptionRight> Rights { get; } =
        new(Tags.PutOrCall, ("0", OptionRight.Put), ("1", OptionRight.Call));

    public static Codes<bool> IsLimit { get; } = new(Tags.OrdType, ("1", false), ("2", true));

    public static Codes<TimeInForce> TimesInForce { get; } = new(
        Tags.TimeInForce,
        ("0", TimeInForce.Day),
        ("1", TimeInForce.Gtc),
        ("2", TimeInForce.Opg),
        ("3", TimeInForce.Ioc));

    public static Codes<Matching.PositionEffect> PositionEffects { get; } =
        new(Tags.PositionEffect, ("O", Matching.PositionEffect.Open), ("C", Matching.PositionEffect.Close));

    public static Codes<RoutingOption> Routings { get; } = new(
        Tags.ExecBroker, ("DNR", RoutingOption.Dnr), ("SEEK", RoutingOption.Seek), ("SRCH", RoutingOption.Srch));

    public static Codes<Capacity> Capacities { get; } = new(
        Tags.Rule80A,
        ("C", Capacity.Customer),
        ("P", Capacity.Professional),
        ("M", Capacity.MarketMaker),
        ("B", Capacity.BrokerDealer),
        ("F", Capacity.BrokerDealer),
        ("O", Capacity.BrokerDealer),
        ("J", Capacity.BrokerDealer));

    public static Codes<MassCancelScope> MassCancelScopes { get; } = new(
        Tags.MassCancelRequestType,
        ("1", MassCancelScope.Series),
        ("2", MassCancelScope.Underlying),
        ("7", MassCancelScope.All));

    public static Codes<OnDisconnect> CancelOnDisconnect { get; } = new(
        CancelOnDisconnectTag,
        ("N", OnDisconnect.Keep),
        ("Y", OnDisconnect.CancelAll),
        ("D", OnDisconnect.CancelButGtc));

    public static string Timestamp(DateTimeOffset at) =>
        at.UtcDateTime.ToString("yyyyMMdd-HH:mm:ss.fff", CultureInfo.InvariantCulture);
}

/// <summary>The values that one tag may take.</summary>
internal sealed class Codes<T>(int tag, params (string Code, T Value)[] codes)
    where T : struct
{
    public int Tag => tag;

    public string Choices => string.Join(", ", codes.Select(choice => choice.Code));

    public T? ValueOf(string code) =>
        Array.Find(codes, choice => choice.Code == code) is { Code: not null } found ? found.Value : null;

    public string CodeOf(T value) =>
        Array.Find(codes, choice => EqualityComparer<T>.Default.Equals(choice.Value, value)).Code;
}

internal enum MassCancelScope
{
    Series,
    Underlying,
    All,
}

/// <summary>Snapshots store these numbers.</summary>
internal enum OnDisconnect : byte
{
    Keep = 0,
    CancelAll = 1,
    CancelButGtc = 2,
}
