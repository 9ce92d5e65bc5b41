using System.Globalization;
using System.Text.Json.Nodes;

namespace NomCloud.Matching.Tests;

/// <summary>
/// A line of a script: an optional time, a command, and then any field=value pairs.
/// <code>
/// buy A 10 1.05            order A, of participant A. "market" for no price; mm=MM1 for MM1's over OTTO
/// quote MM1 1.00x10 -      "-" is an absent side
/// away CBOE 1.00x10 1.10x10
/// cancel A                 and so: replace A price=1.06
/// halt                     any other command, on XYZ unless it says otherwise
/// </code>
/// </summary>
internal static class ScriptCommand
{
    private static readonly string[] WithNoUnderlying =
        ["participant", "multiTrigger", "selfHelp", "specialClosure", "killSwitch", "stateLimit"];

    public static Dictionary<string, string> Symbols { get; } = new()
    {
        ["C50"] = "XYZ270115C00050000",
        ["C55"] = "XYZ270115C00055000",
        ["P50"] = "XYZ270115P00050000",
        ["ABC"] = "ABC270115C00020000",
    };

    public static string ToJson(string line, ref DateTimeOffset now)
    {
        var words = line.Split(' ');
        if (char.IsAsciiDigit(line[0]))
        {
            var day = EasternTime.DateOf(now).ToString("yyyy-MM-dd'T'", CultureInfo.InvariantCulture);
            (now, words) = (EasternTime.Parse(words[0].Contains('T') ? words[0] : day + words[0]), words[1..]);
        }

        var json = Positional([.. words.Where(word => !word.Contains('='))]);
        foreach (var (field, value) in words
                .Select(word => word.Split('='))
                .Where(pair => pair.Length == 2)
                .Select(pair => (pair[0], pair[1])))
        {
            if (field == "mm")
            {
                (json["participant"], json["capacity"], json["protocol"]) = (value, "marketMaker", "OTTO");
            }
            else if (field != "ownKey")
            {
                json[field] =
                    value[0] == '[' || value == "null" ? JsonNode.Parse(value)
                    : field == "series" ? Symbols.GetValueOrDefault(value, value)
                    : value;
            }
        }

        if (!json.ContainsKey("series") && !json.ContainsKey("all") && !WithNoUnderlying.Contains($"{json["type"]}"))
        {
            json.TryAdd("underlying", "XYZ");
        }

        return json.ToJsonString();
    }

    private static JsonObject Positional(string[] words) => words switch
    {
        [("buy" or "sell") and var side, var id, var quantity, var price] => new()
        {
            ["type"] = "order",
            ["id"] = id,
            ["participant"] = id,
            ["series"] = Symbols["C50"],
            ["side"] = side,
            ["quantity"] = quantity,
            ["price"] = price == "market" ? null : price,
        },
        ["quote", var participant, var bid, var ask] => Quote("quote", "participant", participant, bid, ask),
        ["away", var exchange, var bid, var ask] => Quote("awayQuote", "exchange", exchange, bid, ask),
        [("cancel" or "replace") and var type, var id] => new() { ["type"] = type, ["id"] = id, ["participant"] = id },
        [var type, var participant] => new() { ["type"] = type, ["participant"] = participant },
        _ => new() { ["type"] = words.Single() },
    };

    private static JsonObject Quote(string type, string role, string name, string bid, string ask)
    {
        JsonObject json = new() { ["type"] = type, [role] = name, ["series"] = Symbols["C50"] };
        foreach (var (field, side) in new[] { ("bid", bid), ("ask", ask) }.Where(pair => pair.Item2 != "-"))
        {
            (json[field], json[field + "Size"]) = (side.Split('x')[0], side.Split('x')[1]);
        }

        return json;
    }
}
