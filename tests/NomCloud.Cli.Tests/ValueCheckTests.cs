using System.CommandLine;

namespace NomCloud.Cli.Tests;

public sealed class ValueCheckTests
{
    [Theory]
    [InlineData("up --port http", "--port is 'http', but must be a whole number.")]
    [InlineData("rule F-1 --price 2,40", "--price is '2,40', but must be a number such as 2.40.")]
    [InlineData("review fills.csv --format pdf", "--format is 'pdf', but must be one of table, json, csv, html.")]
    [InlineData("keys issue 7 MM1", "ROLE is '7', but must be one of operator, official, participant, partner.")]
    public void A_value_of_the_wrong_kind_is_refused_with_what_belongs_there(string line, string refusal) =>
        Assert.Equal(refusal, Assert.Single(Program.Commands().Parse(line).Errors).Message);

    [Theory]
    [InlineData("x")]
    [InlineData("")]
    [InlineData("1.5")]
    [InlineData("99999999999999999999999999999999")]
    public void No_refusal_of_any_option_names_a_type(string value)
    {
        var root = Program.Commands();

        var refusals = Lines(root, []).SelectMany(line => root.Parse([.. line, value]).Errors).ToList();

        Assert.Contains(refusals, refusal => refusal.Message.StartsWith("--port is", StringComparison.Ordinal));
        Assert.All(refusals, refusal => Assert.DoesNotMatch(@"System\.|NomCloud\.[A-Z]\w+\.", refusal.Message));
    }

    private static IEnumerable<string[]> Lines(Command command, string[] path) =>
        command.Options.Select(option => (string[])[.. path, option.Name]).Append(path)
            .Concat(command.Subcommands.SelectMany(each => Lines(each, [.. path, each.Name])));
}
