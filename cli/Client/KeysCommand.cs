using System.CommandLine;
using NomCloud.Contracts;

namespace NomCloud.Cli.Client;

internal sealed class KeysCommand : Command
{
    public KeysCommand()
        : base("keys", "As an operator, issue, list, rotate and revoke keys.")
    {
        var first = new Command(
            "first", "Make a deployment's first operator key, and the hash that its settings hold. It calls nothing.");
        first.SetAction(_ =>
        {
            var key = ApiKey.Generate();
            Console.WriteLine($"key   {key}\nhash  {ApiKey.Hash(key)}");
        });
        foreach (var command in new[] { new Issue(), new List(), new Rotate(), new Revoke(), first })
        {
            Subcommands.Add(command);
        }
    }

    private static IEnumerable<string> Lines(KeyListing key) =>
        [$"{key.Id}  {InWords.Of(key.Role),-11}  "
            + $"{key.Name}{(key.RevokedAt is { } end ? $"  (revoked from {InWords.Of(end)})" : "")}"];

    private sealed class Issue : ClientCommand
    {
        private readonly Argument<Role> role = new("ROLE");
        private readonly Argument<string> name = new("NAME");

        public Issue()
            : base("issue", "Issue a key and print it. It is never shown again.", Role.Operator)
        {
            Arguments.Add(role);
            Arguments.Add(name);
        }

        protected override async Task RunAsync(ParseResult parsed, Session session) =>
            session.Print(
                await session.PostAsync<IssuedKey>(
                    "/keys", new KeyRequest(parsed.GetValue(role), parsed.GetRequiredValue(name))),
                key => [key.Key]);
    }

    private sealed class List() : ClientCommand("list", "List the keys by id.", Role.Operator)
    {
        protected override async Task RunAsync(ParseResult parsed, Session session)
        {
            await foreach (var key in session.ListAsync<KeyListing>("/keys"))
            {
                session.Print(key, Lines);
            }
        }
    }

    private sealed class Rotate : ClientCommand
    {
        private readonly Argument<string> id = new("ID");
        private readonly Option<int> grace =
            new("--grace") { Description = "How long the old key goes on working.", HelpName = "SECONDS" };

        public Rotate()
            : base("rotate", "Issue a key in place of another, and print it.", Role.Operator)
        {
            Arguments.Add(id);
            Options.Add(grace);
        }

        protected override async Task RunAsync(ParseResult parsed, Session session) => session.Print(
            await session.PostAsync<IssuedKey>(
                $"/keys/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}/rotation"
                    + $"?graceSeconds={parsed.GetValue(grace)}"),
            key => [key.Key]);
    }

    private sealed class Revoke : ClientCommand
    {
        private readonly Argument<string> id = new("ID");

        public Revoke()
            : base("revoke", "End a key at once.", Role.Operator) => Arguments.Add(id);

        protected override async Task RunAsync(ParseResult parsed, Session session) =>
            session.Print(
                await session.SendAsync<KeyListing>(
                    HttpMethod.Delete, $"/keys/{Uri.EscapeDataString(parsed.GetRequiredValue(id))}"),
                Lines);
    }
}
