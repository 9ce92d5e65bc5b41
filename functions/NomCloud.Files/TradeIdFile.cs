using System.Text.RegularExpressions;

namespace NomCloud.Files;

/// <summary>A list of trades to file on: any table with a column of trade ids, with or without a header.</summary>
public static partial class TradeIdFile
{
    private static readonly Column Id = new("trade_id", "trade_ids execution_id exec_id")
    {
        Required = true,
        Recognizes = IdShape().IsMatch,
    };

    /// <summary>The ids in the file's order, each once.</summary>
    /// <exception cref="UserFileException">The file cannot be used, or holds no ids or too many.</exception>
    public static IReadOnlyList<TradeId> Read(UserFile file, int most)
    {
        using var table = new UserTable(file, [Id]);
        var ids = new List<TradeId>();
        var seen = new HashSet<TradeId>();
        while (table.Read())
        {
            var cell = table[Id];
            if (!TradeId.TryParse(cell.Text() ?? throw cell.Missing(), out var id))
            {
                throw cell.Fault("is not a trade id such as XYZ-20260302-17");
            }

            if (seen.Add(id))
            {
                ids.Add(ids.Count < most ? id : throw cell.Fault($"is one more than the limit of {most:N0} trades"));
            }
        }

        return ids.Count > 0 ? ids : throw new UserFileException($"{file.Name}: it holds no trade ids");
    }

    // Looser than an id, so that a mistyped first one is refused and not passed over as a title.
    [GeneratedRegex(@"^[A-Za-z0-9.]+-[0-9]{5,}(-[^\s,;|]*)?\z")]
    private static partial Regex IdShape();
}
