using System.Globalization;

namespace NomCloud.Benchmarks;

internal enum FlowAction : byte
{
    Day,
    Ioc,
    Cancel,
}

internal readonly record struct FlowOperation(
    OrderId Id, int Number, int Cents, int Quantity, FlowAction Action, Side Side);

/// <summary>
/// One series' orders and cancels, a line each: <c>A id B|S cents quantity DAY|IOC</c>, or <c>X id</c>.
/// </summary>
internal static class FlowFile
{
    public static FlowOperation[] Read(string path)
    {
        FlowOperation[] flow =
        [
            .. File.ReadLines(path).Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)).Select(line =>
                Parse(line.Item)
                ?? throw new FormatException(
                    $"{path}, line {line.Index + 1}: expected 'A id B|S cents quantity DAY|IOC' or 'X id'")),
        ];
        return flow.Length > 0 ? flow : throw new FormatException($"{path} has no operations");
    }

    private static FlowOperation? Parse(string line) => line.Trim().Split(' ') switch
    {
        ["X", var id] when Whole(id) > 0 => new(new OrderId(id), Whole(id), 0, 0, FlowAction.Cancel, default),
        ["A", var id, ("B" or "S") and var side, var cents, var quantity, ("DAY" or "IOC") and var tif]
            when Whole(id) > 0 && Whole(cents) is > 0 and < 20_000_000 && Whole(quantity) > 0 => new(
            new OrderId(id),
            Whole(id),
            Whole(cents),
            Whole(quantity),
            tif == "DAY" ? FlowAction.Day : FlowAction.Ioc,
            side == "B" ? Side.Buy : Side.Sell),
        _ => null,
    };

    private static int Whole(string digits) =>
        int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : 0;
}
