using System.Globalization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text.Json;
using NomCloud.Contracts;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;

namespace NomCloud.Engine.Tests.Fix;

internal static class FixRig
{
    /// <summary>Terms of a port, as JSON with single quotes.</summary>
    public const string Loopback = "'addresses':['127.0.0.1']";
    public const string Nom = $"{Loopback},'dialect':'nom13g'";

    /// <summary>One open series, with an away market of 1.00 to 1.10.</summary>
    public static Task<EngineUnderTest> OpenAsync(params (string Name, string Value)[] settings) =>
        EngineUnderTest.OpenWithStorageAsync([(EngineSettingNames.FixPort, "0"), .. settings]);

    public static async Task<FixClient> LogOnAsync(
        this EngineUnderTest engine, string participant = "F1", string version = "FIX.4.4", string fields = "108=30")
    {
        var client = new FixClient(participant, await engine.IssueAsync(Role.Participant, participant), version);
        await client.LogOnAsync(engine.Host.FixAddress, fields);
        return client;
    }

    /// <summary>The same without Storage, and with a port named PORT1 for F1.</summary>
    public static async Task<EngineUnderTest> OpenWithPortAsync(string terms = Loopback)
    {
        var engine = await EngineUnderTest.OpenAsync((EngineSettingNames.FixPort, "0"));
        await engine.RegisterAsync("PORT1", terms);
        return engine;
    }

    public static async Task RegisterAsync(
        this EngineUnderTest engine, string port, string terms, string participant = "F1")
    {
        using var answer = await engine.PutPortAsync(port, terms, participant, EngineUnderTest.OperatorKey);
        Assert.True(answer.IsSuccessStatusCode, await answer.Content.ReadAsStringAsync());
    }

    public static Task<HttpResponseMessage> PutPortAsync(
        this EngineUnderTest engine, string port, string terms, string participant, string key) => engine.CallAsync(
            HttpMethod.Put,
            $"fix/ports/{port}",
            key,
            new StringContent($"{{'participant':'{participant}',{terms}}}".Replace('\'', '"')));

    public static async Task<FixClient> LogOnToPortAsync(
        this EngineUnderTest engine, string version = "FIX.4.4", string fields = "108=30", string port = "PORT1")
    {
        var client = new FixClient(port, "", version);
        await client.LogOnAsync(engine.Host.FixAddress, fields);
        return client;
    }

    /// <summary>Tries a logon that must get no answer, and returns the cause that an operator sees.</summary>
    public static async Task<string?> RefusalAsync(
        this EngineUnderTest engine, FixClient client, string port, string? address = null, string fields = "108=30")
    {
        using (client)
        {
            Assert.Null(await client.TryLogOnAsync(address ?? engine.Host.FixAddress, fields));
        }

        return (await engine.GetAsync("fix/ports", EngineUnderTest.OperatorKey)).EnumerateArray()
            .Single(view => view.GetProperty("port").Text("senderCompId") == port)
            .GetProperty("lastRefusal").Text("why");
    }

    public static X509Certificate2 Certificate(int daysLeft = 1)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        using var made = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(daysLeft));
        return X509CertificateLoader.LoadPkcs12(
            made.Export(X509ContentType.Pkcs12), null, X509KeyStorageFlags.Exportable);
    }

    /// <summary>Another firm sells one contract over HTTP, and cancels what does not trade.</summary>
    /// <returns>The trade's id, if there was one.</returns>
    public static async Task<string?> HitAsync(this EngineUnderTest engine, decimal price = 1.05m)
    {
        var id = Guid.NewGuid().ToString("N");
        var events = await engine.SendAsync(Lines.Sell("F2", id, price), Lines.Cancel("F2", id));
        return events.OfType("trade").Select(trade => trade.Text("tradeId")).SingleOrDefault();
    }

    /// <summary>Journals a ruling on the trade behind a buyer's fill. A null price nullifies it.</summary>
    public static Task RuleAsync(this EngineUnderTest engine, ReceivedMessage fill, int revision, decimal? price)
    {
        var (at, id) = (EasternTime.Parse("2026-03-02T10:00:00"), TradeId.Parse(fill[17]!));
        var received = new TapePosition(at, long.Parse(fill[37]!, CultureInfo.InvariantCulture));
        var buyer = new Party
        {
            Participant = "F1",
            Capacity = Capacity.Customer,
            OrderId = fill[11],
            Received = received,
            ClearingFirm = fill[439],
            ClearingAccount = fill[440],
        };
        var trade = new Trade
        {
            TradeId = id,
            Engine = "engine",
            At = at,
            TapeSequence = id.Number,
            Series = OptionSeries.Parse(Lines.SeriesOf("XYZ")),
            Price = Price.FromDollars(decimal.Parse(fill[31]!, CultureInfo.InvariantCulture)),
            Quantity = 1,
            Buyer = buyer,
            Seller = buyer with { Participant = "F2", Received = TapePosition.StartOf(at) },
        };
        var correction = new TradeCorrection(
            trade, revision, at, trade.Price, price is { } p ? Price.FromDollars(p) : null);
        return engine.SendAsync(
            JsonSerializer.Serialize(new { type = "tradeCorrection", correction }, WireJson.Options));
    }
}
