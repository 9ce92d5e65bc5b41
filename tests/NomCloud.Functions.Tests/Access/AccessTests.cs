using System.Net;
using System.Reflection;
using System.Text.RegularExpressions;
using Azure.Data.Tables;
using Microsoft.Azure.Functions.Worker;
using NomCloud.Contracts;
using NomCloud.Functions.Http;
using NomCloud.Local;
using NomCloud.Testing;
using static System.Net.HttpStatusCode;

namespace NomCloud.Functions.Tests.Access;

public sealed partial class AccessTests(SharedExchange shared) : IClassFixture<SharedExchange>
{
    private PlatformClient Operator => shared.Exchange.Operator;

    [Fact]
    public void Every_http_function_says_who_may_call_it()
    {
        var functions = typeof(ApiRoute).Assembly.GetTypes()
            .SelectMany(type => type.GetMethods())
            .Where(
                method => method.GetParameters().Any(parameter => parameter.IsDefined(typeof(HttpTriggerAttribute))));

        Assert.Equal(
            functions.Select(method => method.GetCustomAttribute<FunctionAttribute>()!.Name).Order(),
            ApiRoute.All.Keys.Order());
    }

    [Fact]
    public async Task Every_keyed_route_refuses_no_key_a_revoked_key_and_each_wrong_role()
    {
        var holders = new Dictionary<Role, (PlatformClient Valid, PlatformClient Revoked)>();
        foreach (var role in Enum.GetValues<Role>())
        {
            var revoked = await Operator.PostAsync<IssuedKey>("/keys", new { role, name = "WALKER" });
            (await Operator.SendAsync(HttpMethod.Delete, $"/keys/{revoked.Id}")).EnsureSuccessStatusCode();
            holders[role] = (await Operator.IssueKeyAsync(role, "WALKER"), Operator.As(revoked.Key));
        }

        List<string> faults = [];
        foreach (var route in ApiRoute.All.Values.Where(route => route.Api.Callers != Callers.Public))
        {
            var attempts = holders.Where(holder => !route.Admits(holder.Key))
                .Select(holder => (holder.Value.Valid, Forbidden))
                .Concat(holders.Values.Select(holder => (holder.Revoked, Unauthorized)))
                .Append((Operator.As(null), Unauthorized));
            foreach (var (caller, expected) in attempts)
            {
                using var answer = await caller.SendAsync(
                    new HttpMethod(route.Method.ToUpperInvariant()), Parameter().Replace(route.Template, "x"), "{}");
                faults.AddRange(
                    answer.StatusCode == expected
                        ? []
                        : [$"{route.Function} answered {answer.StatusCode}, not {expected}"]);
            }
        }

        Assert.Empty(faults);
    }

    [Fact]
    public async Task No_route_with_an_id_shows_or_changes_another_firms_trade_or_case()
    {
        var day = await shared.NewDayAsync();
        var trade = await day.TradeAsync();
        var filing = await day.RuledFilingAsync(trade.TradeId);
        var proposal = await day.Seller.PostAsync<CaseView>("/agreements", new { trade.TradeId, nullify = true });
        var appeal = await day.Seller.PostAsync<CaseView>("/appeals", new { caseId = filing.Id, grounds = "g" });

        List<(string, HttpStatusCode)> answers = [];
        foreach (var role in new[] { Role.Participant, Role.Partner })
        {
            var stranger = await Operator.IssueKeyAsync(role, "STRANGER");
            foreach (var route in ApiRoute.All.Values.Where(
                route => route.Admits(role) && Parameter().IsMatch(route.Template)))
            {
                foreach (var id in new[] { trade.TradeId.ToString(), filing.Id, proposal.Id, appeal.Id })
                {
                    using var answer = await stranger.SendAsync(
                        new HttpMethod(route.Method.ToUpperInvariant()), Parameter().Replace(route.Template, id), "{}");
                    answers.Add((route.Function, answer.StatusCode));
                }
            }

            answers.Add(
                ("appeal", (await stranger.RefusalAsync(
                    "/appeals", new { caseId = filing.Id, grounds = "g" })).Status));
            answers.Add(
                ("agreement", (await stranger.RefusalAsync(
                    "/agreements", new { trade.TradeId, nullify = true })).Status));
            Assert.DoesNotContain(
                "theoreticalPrice",
                (await stranger.PostAsync("/filings/preview", new { tradeIds = new[] { trade.TradeId } })).ToString());
        }

        Assert.All(answers, answer => Assert.Equal((answer.Item1, NotFound), answer));
    }

    [Fact]
    public async Task A_key_is_stored_only_as_its_hash_and_rotation_ends_it()
    {
        var first = await Operator.PostAsync<IssuedKey>("/keys", new { role = "participant", name = "ROTATOR" });
        var second = await Operator.PostAsync<IssuedKey>($"/keys/{first.Id}/rotation");
        var third = await Operator.PostAsync<IssuedKey>($"/keys/{second.Id}/rotation?graceSeconds=3600");

        var rows = await new TableClient(Operator.Connection.Storage, AzureNames.KeysTable)
            .QueryAsync<TableEntity>()
            .ToListAsync();
        Assert.Contains(ApiKey.Hash(first.Key), rows.Select(row => row.RowKey));
        Assert.DoesNotContain(first.Key, string.Concat(rows.SelectMany(row => row.Select(column => column.Value))));
        Assert.Equal(Unauthorized, (await Operator.As(first.Key).RefusalAsync("/me")).Status);
        Assert.Equal("ROTATOR", (await Operator.As(second.Key).GetAsync<Identity>("/me")).Name);
        Assert.Equal("ROTATOR", (await Operator.As(third.Key).GetAsync<Identity>("/me")).Name);
    }

    [Fact]
    public async Task The_list_of_officials_is_public_and_leaving_it_ends_their_keys()
    {
        var official = await Operator.IssueKeyAsync(Role.Official, "Night Official");
        var before = await Operator.As(null).GetAsync<Page<Official>>("/officials");

        (await Operator.SendAsync(HttpMethod.Delete, "/officials?name=Night%20Official")).EnsureSuccessStatusCode();

        Assert.Contains(new Official("Night Official"), before.Items);
        Assert.DoesNotContain(
            new Official("Night Official"), (await Operator.As(null).GetAsync<Page<Official>>("/officials")).Items);
        Assert.Equal(Unauthorized, (await official.RefusalAsync("/queue")).Status);
    }

    [Theory]
    [InlineData("' or PartitionKey ne '")]
    [InlineData("a/b\\c#d?e|f_007C")]
    [InlineData("Société 株式 %27")]
    public async Task A_name_is_only_ever_text_to_table_storage(string name)
    {
        var day = await shared.NewDayAsync();
        var series = await day.ListAsync(new Fill());
        var firm = await day.Exchange.ParticipantAsync(name);
        await firm.SendCommandsAsync(
            new
            {
                type = "order",
                id = "1",
                series,
                capacity = "brokerDealer",
                side = "buy",
                quantity = 10,
                price = 2.05,
            });
        var ids = await day.TradesAsync(2, series: series);
        await day.RuledAsync(await day.Seller.FileAsync(ids));

        Assert.Equal(ids[0], Assert.Single((await firm.GetAsync<Page<TradeView>>("/trades")).Items).TradeId);
        Assert.Equal(ids[0], Assert.Single(Assert.Single(await firm.NoticesAsync()).Rulings).TradeId);
        Assert.Equal(
            NotFound, (await firm.RefusalAsync($"/cases/{Uri.EscapeDataString(name.Replace("/", ""))}")).Status);
    }

    [Fact]
    public async Task Past_a_limit_the_refusal_names_it()
    {
        var firm = await shared.Exchange.ParticipantAsync("LARGE");
        var tooMany = Enumerable.Range(1, 50_001).Select(number => $"A-20260302-{number}");

        Assert.Equal(
            (RequestEntityTooLarge, "A case may have 50,000 trades. Split it, or narrow the range."),
            await firm.RefusalAsync("/filings", new { tradeIds = tooMany }));
        Assert.Equal(
            (RequestEntityTooLarge, "A request body may have 4 MiB."),
            await firm.RefusalAsync("/filings", new string(' ', (4 << 20) + 1)));
        Assert.Equal(
            BadRequest, (await firm.RefusalAsync("/filings", $"{{\"note\": {new string('[', 100_000)}")).Status);
        Assert.Equal(BadRequest, (await firm.RefusalAsync("/trades?date=9999-12-31")).Status);
        Assert.Equal((BadRequest, "limit must be from 1 to 1000."), await firm.RefusalAsync("/notices?limit=1001"));
    }

    [Fact]
    public async Task A_key_past_its_rate_is_told_to_wait_and_other_keys_are_not()
    {
        var settings = new Dictionary<string, string?> { ["NomCloud:RequestsPerSecond"] = "1" };
        await using var exchange = await TestExchange.StartAsync(options => options with { Settings = settings });

        using var refused = await Eventually.ReadAsync(
            async () => (await Task.WhenAll(
                Enumerable.Range(0, 20).Select(_ => exchange.Official.SendAsync(HttpMethod.Get, "/me"))))
                .MaxBy(answer => answer.StatusCode)!,
            answer => answer.StatusCode == TooManyRequests);

        Assert.Equal(TimeSpan.FromSeconds(1), refused.Headers.RetryAfter?.Delta);
        Assert.Equal(Role.Operator, (await exchange.Operator.GetAsync<Identity>("/me")).Role);
    }

    [GeneratedRegex(@"\{[^}]+\}")]
    private static partial Regex Parameter();
}
