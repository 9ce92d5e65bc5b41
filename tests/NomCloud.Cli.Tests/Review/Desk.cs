using System.Text;
using System.Text.Json;
using NomCloud.Cli.Review;
using NomCloud.Testing;

namespace NomCloud.Cli.Tests.Review;

/// <summary>A user with some files, running the review command in this process.</summary>
internal sealed class Desk : IDisposable
{
    private readonly TempFolder folder = new();

    public string Warnings { get; private set; } = "";

    /// <summary>Rows are given with S for the series and @ for the date, to keep them short.</summary>
    public static string Csv(params IEnumerable<string> rows) =>
        string.Join('\n', rows).Replace(",S,", ",XYZ270115C00050000,").Replace("@", "2026-03-02T");

    public string Save(string name, string text)
    {
        File.WriteAllText(folder.File(name), text);
        return folder.File(name);
    }

    public string Output(byte[] trades, string? quotes, params string[] options)
    {
        File.WriteAllBytes(folder.File("trades.csv"), trades);
        File.WriteAllText(folder.File("quotes.csv"), quotes);
        string[] files = quotes is null ? [] : ["--quotes", folder.File("quotes.csv")];
        var command = new ReviewCommand();
        var parsed = command.Parse([folder.File("trades.csv"), .. files, .. options]);
        Assert.Empty(parsed.Errors);

        using var output = new MemoryStream();
        using var errors = new StringWriter();
        command.RequestOf(parsed).Run(output, errors);
        Warnings = errors.ToString();
        return Encoding.UTF8.GetString(output.ToArray());
    }

    public string Output(string trades, string? quotes, params string[] options) =>
        Output(Encoding.UTF8.GetBytes(trades), quotes, options);

    /// <summary>The named fields of each JSON result, joined by spaces, with "-" for null.</summary>
    public string[] Results(string fields, string trades, string? quotes = null, params string[] options) =>
    [
        .. Output(trades, quotes, ["--format", "json", .. options])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => JsonSerializer.Deserialize<JsonElement>(line))
            .Select(result => string.Join(' ', fields.Split(' ').Select(result.GetProperty)
                .Select(value => value.ValueKind == JsonValueKind.Null ? "-" : value.ToString()))),
    ];

    public string Refusal(string trades, string? quotes = null, params string[] options) => Assert
        .Throws<UnusableInputException>(() => Output(trades, quotes, options))
        .Message.Replace(folder.Path + Path.DirectorySeparatorChar, "");

    public void Dispose() => folder.Dispose();
}
