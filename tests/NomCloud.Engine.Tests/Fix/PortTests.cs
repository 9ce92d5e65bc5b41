using System.Net;
using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using NomCloud.Contracts;
using NomCloud.Engine.Fix;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;
using static NomCloud.Engine.Tests.Fix.FixRig;

namespace NomCloud.Engine.Tests.Fix;

public sealed class PortTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Each_port_is_told_of_its_own_orders_and_a_drop_copy_of_all_even_after_a_restart(bool crash)
    {
        await using var engine = await OpenWithPortAsync();
        await engine.RegisterAsync("PORT2", Loopback);
        await engine.RegisterAsync("COPY", $"{Loopback},'kind':'dropCopy'");
        using var one = await engine.LogOnToPortAsync();
        using var two = await engine.LogOnToPortAsync(port: "PORT2");
        await one.ExchangeAsync(Buy("a") + "|47=J");
        await two.ExchangeAsync(Buy("b", price: "1.04"));
        await one.LogOutAsync();
        await two.LogOutAsync();
        await engine.RestartAsync(crash);

        await engine.HitAsync();
        await engine.SendAsync(Lines.MarketMaker("F1"), Lines.Quote("F1", 1.06m, 1.09m));
        await engine.HitAsync(1.06m);
        await one.LogOnAsync(engine.Host.FixAddress);
        var fill = Assert.Single(await one.ExchangeAsync());
        await engine.RuleAsync(fill, revision: 1, price: null);
        await two.LogOnAsync(engine.Host.FixAddress);
        using var copy = await engine.LogOnToPortAsync("FIX.4.2", port: "COPY");

        Assert.Equal("11=a|150=F|47=J", fill.Show(11, 150, 47));
        Assert.Equal(["11=a|150=H"], await one.ExchangeAsync().Show(11, 150));
        Assert.Empty(await two.ExchangeAsync());
        Assert.Equal(
            [
                "35=8|11=a|20=0|31=0.00", "35=8|11=b|20=0|31=0.00", "35=8|11=a|20=0|31=1.05", "35=8|20=0|31=1.06",
                "35=8|11=a|20=1|31=1.05", "35=j", "35=j",
            ],
            await copy.ExchangeAsync(Buy("c"), "35=q|11=q|530=7").Show(35, 11, 20, 31));
    }

    [Fact]
    public async Task One_port_can_cancel_anothers_order_but_not_reuse_its_id()
    {
        await using var engine = await OpenWithPortAsync();
        await engine.RegisterAsync("PORT2", Loopback);
        using var one = await engine.LogOnToPortAsync();
        using var two = await engine.LogOnToPortAsync(port: "PORT2");
        await one.ExchangeAsync(Buy("a"));

        var answers = two.ExchangeAsync(Buy("a"), "35=G|11=b|41=a|38=2", "35=F|11=c|41=b");

        Assert.Equal(["11=a|150=8", "11=b|150=5", "11=c|150=4"], await answers.Show(11, 150));
        Assert.Equal(["11=b|150=5", "11=c|150=4"], await one.ExchangeAsync().Show(11, 150));
    }

    [Fact]
    public async Task A_disconnect_cancels_only_the_orders_of_its_own_port()
    {
        await using var engine = await OpenAsync();
        await engine.RegisterAsync("PORT1", $"{Loopback},'onDisconnect':'cancelAll'");
        await engine.RegisterAsync("PORT2", Loopback);
        using var own = await engine.LogOnAsync(fields: "108=30|8013=Y");
        using var one = await engine.LogOnToPortAsync();
        using var two = await engine.LogOnToPortAsync(port: "PORT2");
        await own.ExchangeAsync(Buy("own"));
        await one.ExchangeAsync(Buy("one"));
        await two.ExchangeAsync(Buy("two"));

        await own.LogOnAsync(engine.Host.FixAddress);
        Assert.Equal(["11=own|150=4"], await own.ExchangeAsync().Show(11, 150));
        Assert.Empty(await one.ExchangeAsync());
        await one.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(["11=one|150=4"], await one.ExchangeAsync().Show(11, 150));
        Assert.Empty(await two.ExchangeAsync());
    }

    [Fact]
    public async Task A_logon_must_pass_every_check_that_its_port_names()
    {
        await using var engine = await OpenAsync();
        var firm = await engine.IssueAsync(Role.Participant, "F1");
        var other = await engine.IssueAsync(Role.Participant, "F2");
        var own = ApiKey.Generate();
        await engine.RegisterAsync("KEYED", "'participantKey':true,'addresses':['127.0.0.0/8']");
        await engine.RegisterAsync("OWN", $"'keyHash':'{ApiKey.Hash(own)}'");
        await engine.RegisterAsync("F1", "'participantKey':true,'addresses':['192.0.2.0/24','::1']");
        (string Port, string Key, string Why)[] refused =
        [
            ("KEYED", "", "Tag 554 must hold a key"), ("KEYED", other, "Tag 49 must be"), ("KEYED", own, "unknown"),
            ("OWN", firm, "not the port's"), ("F1", firm, "does not list the client's address"),
        ];

        foreach (var (port, key, why) in refused)
        {
            Assert.Contains(why, await engine.RefusalAsync(new FixClient(port, key), port));
        }

        using var keyed = new FixClient("KEYED", firm);
        using var withOwn = new FixClient("OWN", own);
        await keyed.LogOnAsync(engine.Host.FixAddress);
        await withOwn.LogOnAsync(engine.Host.FixAddress);
        Assert.Equal(3, (await engine.GetAsync("fix/ports", firm)).GetArrayLength());
        Assert.Equal(0, (await engine.GetAsync("fix/ports", other)).GetArrayLength());
    }

    [Fact]
    public async Task Over_tls_a_listed_certificate_logs_on_and_the_plain_listener_takes_no_key()
    {
        using var folder = new TempFolder();
        using X509Certificate2 server = Certificate(), listed = Certificate(), stranger = Certificate();
        using var expired = Certificate(daysLeft: -1);
        await File.WriteAllBytesAsync(folder.File("pfx"), server.Export(X509ContentType.Pkcs12));
        await using var engine =
            await OpenAsync((FixSettings.CertificateName, folder.File("pfx")), (EngineSettingNames.FixPlainPort, "0"));
        await engine.RegisterAsync("CERT", $"'certificates':['{Fingerprint(listed)}','{Fingerprint(expired)}']");
        await engine.RegisterAsync("PLAIN", Loopback);
        await engine.RegisterAsync("KEYED", "'participantKey':true");
        var key = await engine.IssueAsync(Role.Participant, "F1");

        Assert.Contains("needs a client certificate", await engine.RefusalAsync(Over("CERT", null), "CERT"));
        Assert.Contains("does not list", await engine.RefusalAsync(Over("CERT", stranger), "CERT"));
        Assert.Contains("expired", await engine.RefusalAsync(Over("CERT", expired), "CERT"));
        Assert.Equal(
            "A key must be sent over TLS.",
            await engine.RefusalAsync(new FixClient("KEYED", key), "KEYED", engine.Host.FixPlainAddress));
        using FixClient certified = Over("CERT", listed), keyed = Over("KEYED", null, key), plain = new("PLAIN", "");
        await certified.LogOnAsync(engine.Host.FixAddress);
        await keyed.LogOnAsync(engine.Host.FixAddress);
        await plain.LogOnAsync(engine.Host.FixPlainAddress);

        FixClient Over(string port, X509Certificate2? own, string key = "") => new(port, key)
        {
            Secure = async stream =>
            {
                var tls = new SslStream(
                    stream, false, (_, shown, _, _) => server.Equals(shown), (_, _, _, _, _) => own!);
                await tls.AuthenticateAsClientAsync(
                    new SslClientAuthenticationOptions { TargetHost = "localhost", AllowTlsResume = false });
                return tls;
            },
        };

        static string Fingerprint(X509Certificate2 certificate) =>
            BitConverter.ToString(certificate.GetCertHash(HashAlgorithmName.SHA256)).Replace('-', ':');
    }

    [Fact]
    public async Task A_change_or_removal_ends_the_session_and_the_next_holder_of_the_name_sees_nothing_of_it()
    {
        await using var engine = await OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        await engine.RegisterAsync("PORT1", Loopback);
        await client.ExchangeAsync(Buy("a"));

        await engine.RegisterAsync("PORT1", $"{Loopback},'routing':'seek'");
        Assert.Equal(["58=An operator has changed or removed the port."], await client.ReadToEndAsync().Show(58));
        await client.LogOnAsync(engine.Host.FixAddress);
        Assert.Equal(["76=SEEK"], await client.ExchangeAsync(Buy("b")).Show(76));
        using var removed = await engine.CallAsync(HttpMethod.Delete, "fix/ports/PORT1", EngineUnderTest.OperatorKey);
        Assert.Equal(["35=5"], await client.ReadToEndAsync().Show(35));
        Assert.Null(await client.TryLogOnAsync(engine.Host.FixAddress));
        await engine.HitAsync();

        await engine.RegisterAsync("PORT1", Loopback, participant: "F3");
        using var next = await engine.LogOnToPortAsync();
        Assert.Equal(["35=4|34=1"], await next.ExchangeAsync("35=2|7=1|16=0").Show(35, 34));
    }

    [Fact]
    public async Task A_daily_port_starts_from_1_each_day_and_still_gets_what_it_is_owed()
    {
        await using var engine = await OpenWithPortAsync($"{Loopback},'resetDaily':true");
        using var client = await engine.LogOnToPortAsync();
        await client.ExchangeAsync(Buy("a", 2));
        await client.LogOutAsync();
        await engine.HitAsync();
        await engine.RestartAsync();

        engine.Clock.Advance(TimeSpan.FromDays(1));
        client.NextOut = 1;
        Assert.Equal("1", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
        Assert.Equal(["34=2|150=F", "34=3|150=4"], await client.ExchangeAsync().Show(34, 150));
        await client.LogOutAsync();
        Assert.Equal("6", (await client.LogOnAsync(engine.Host.FixAddress))[34]);

        engine.Clock.Advance(TimeSpan.FromDays(1));
        Assert.StartsWith("The day has ended", Assert.Single(await client.ReadToEndAsync())[58]);
        client.NextOut = 1;
        Assert.Equal("1", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
    }

    [Fact]
    public async Task A_wrong_registration_is_refused_with_its_cause()
    {
        (string Port, string Terms, int Status, string Cause)[] wrong =
        [
            ("NEW", "'resetDaily':true", 400, "at least one of"),
            ("NEW", "'addresses':['10.1']", 400, "'addresses' lists"),
            ("NEW", "'addresses':['10.0.0.1/8']", 400, "'addresses' lists"),
            ("NEW", "'addresses':['0.0.0.0/0']", 400, "never the whole internet"),
            ("NEW", "'addresses':[null]", 400, "'addresses' lists"),
            ("NEW", "'certificates':['abc']", 400, "SHA-256"),
            ("NEW", $"{Loopback},'dialect':'nom13g'", 400, "4 to 6 characters"),
            ("NEW", $"{Loopback},'resetsDaily':true", 400, "resetsDaily"),
            ("NEW", $"{Loopback},'role':'operator'", 400, "'role' is"),
            ("NEW", $"{Loopback},'kind':'dropCopy','routing':'seek'", 400, "has no orders"),
            ("NEW", $"{Loopback},'senderCompId':'OLD'", 400, "differs"),
            ("TAKEN", Loopback, 409, "in use by F3"),
            ("F2", Loopback, 409, "in use by F2"),
        ];
        await using var engine = await OpenAsync();
        using var other = await engine.LogOnAsync("F2");
        await engine.RegisterAsync("TAKEN", Loopback, participant: "F3");

        foreach (var (port, terms, status, cause) in wrong)
        {
            using var answer = await engine.PutPortAsync(port, terms, "F1", EngineUnderTest.OperatorKey);
            Assert.Contains(cause, await answer.Content.ReadAsStringAsync());
            Assert.Equal(status, (int)answer.StatusCode);
        }

        using var byFirm = await engine.PutPortAsync("NEW", Loopback, "F2", other.Key);
        Assert.Equal(HttpStatusCode.Forbidden, byFirm.StatusCode);
        Assert.Equal(1, (await engine.GetAsync("fix/ports", EngineUnderTest.OperatorKey)).GetArrayLength());
    }

    [Theory]
    [InlineData("FIX.4.0")]
    [InlineData("FIX.4.1")]
    [InlineData("FIX.4.2")]
    [InlineData("FIX.4.4")]
    public async Task The_shipped_dictionary_is_the_one_that_the_engine_serves(string version)
    {
        await using var engine = await EngineUnderTest.OpenAsync();

        using var served = await engine.CallAsync(HttpMethod.Get, $"fix/dictionaries/{version}", key: null);

        Assert.Equal(
            await File.ReadAllTextAsync(ShippedDictionary.PathOf(version)), await served.Content.ReadAsStringAsync());
    }
}
