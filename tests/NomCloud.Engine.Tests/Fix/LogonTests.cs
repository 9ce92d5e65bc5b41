using System.Net.Security;
using System.Security.Cryptography.X509Certificates;
using NomCloud.Contracts;
using NomCloud.Engine.Faults;
using NomCloud.Engine.Fix;
using NomCloud.Engine.Settings;
using NomCloud.Engine.Tests.Rig;
using NomCloud.Testing;
using static NomCloud.Testing.FixClient;

namespace NomCloud.Engine.Tests.Fix;

public sealed class LogonTests
{
    private static readonly string[] EveryRequest =
        [Buy("new", price: "1.06"), "35=F|11=f|41=a", "35=G|11=g|41=a|44=1.01", "35=q|11=q|530=7", "35=2|7=1|16=0"];

    [Fact]
    public async Task No_message_is_taken_without_the_participants_own_key()
    {
        await using var engine = await FixRig.OpenAsync();
        using var owner = await engine.LogOnAsync();
        await owner.ExchangeAsync(Buy("a"));
        await owner.LogOutAsync();
        var revoked = ApiKey.Generate();
        await engine.RevokeAsync(revoked);
        string[] wrongKeys =
        [
            "", ApiKey.Generate(), revoked, await engine.IssueAsync(Role.Official, "F1"), EngineUnderTest.OperatorKey,
            await engine.IssueAsync(Role.Participant, "F2"),
        ];

        foreach (var key in wrongKeys)
        {
            using var stranger = new FixClient("F1", key);
            await stranger.ConnectAsync(engine.Host.FixAddress);
            await stranger.SendAsync(
                ["35=A|98=0|108=30|141=Y" + (key.Length > 0 ? $"|554={key}" : ""), .. EveryRequest]);
            Assert.Empty(await stranger.ReadToEndAsync());
        }

        foreach (var request in EveryRequest)
        {
            using var stranger = new FixClient("F1", owner.Key);
            await stranger.ConnectAsync(engine.Host.FixAddress);
            await stranger.SendAsync($"{request}|554={owner.Key}");
            Assert.Empty(await stranger.ReadToEndAsync());
        }

        Assert.Equal("5", (await owner.LogOnAsync(engine.Host.FixAddress))[34]);
        await engine.HitAsync();
        Assert.Equal(["11=a|150=F|31=1.05"], await owner.ExchangeAsync().Show(11, 150, 31));
    }

    [Fact]
    public async Task One_firm_cannot_touch_or_see_anothers_orders()
    {
        await using var engine = await FixRig.OpenAsync();
        using var owner = await engine.LogOnAsync();
        using var other = await engine.LogOnAsync("F3");
        await owner.ExchangeAsync(Buy("a"));

        Assert.Equal(
            ["35=9|102=1", "35=9|102=1", "35=r|533=0"],
            await other.ExchangeAsync(EveryRequest[1..4]).Show(35, 102, 533));
        await other.SendRawAsync(new FixClient("F1", "") { NextOut = other.NextOut }.Frame(EveryRequest[1]));
        Assert.Equal(
            ["35=3|373=9", "35=5"], [(await other.ReadAsync()).Show(35, 373), (await other.ReadAsync()).Show(35)]);

        await engine.HitAsync();
        var fill = Assert.Single(await owner.ExchangeAsync());
        Assert.Equal("F", fill[150]);
        Assert.DoesNotContain("F2", fill.Fields.Values);
    }

    [Fact]
    public async Task Revoking_a_key_ends_its_session()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();

        await engine.RevokeAsync(client.Key);

        Assert.Equal("35=5|58=The key has been revoked.", (await client.ReadAsync()).Show(35, 58));
        await client.SendAsync(EveryRequest);
        Assert.Empty(await client.ReadToEndAsync());
        Assert.Null(await engine.HitAsync());
    }

    [Fact]
    public async Task Cases_1b_to_1d_a_refused_logon_sends_nothing_that_could_be_counted_in_place_of_a_lost_fill()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync();
        await client.ExchangeAsync(Buy("a"));
        await engine.HitAsync();

        Assert.Equal("The port is already logged on.", await RefusalAsync(Retry(), "108=30|141=Y"));
        client.Dispose();
        Assert.Equal("Tag 8 must be FIX.4.2 or FIX.4.4.", await RefusalAsync(new FixClient("PORT1", "", "FIX.4.3")));
        Assert.Equal("Tag 56 must be NSDQ.", await RefusalAsync(new FixClient("PORT1", "") { Target = "CBOE" }));
        Assert.Equal("Tag 108 must be from 1 to 3600 seconds.", await RefusalAsync(Retry(), "108=0|141=Y"));
        Assert.Equal("Tag 8013 must be one of N, Y, D.", await RefusalAsync(Retry(), "108=30|8013=yes"));
        Assert.StartsWith("Tag 925 ", await RefusalAsync(Retry(), "108=30|925=new"));
        Assert.StartsWith("Tag 464 ", await RefusalAsync(Retry(), "108=30|464=Y"));
        await client.ConnectAsync(engine.Host.FixAddress);
        await client.SendRawAsync(client.Seal("35=A|49=PORT1|56=NSDQ|34=4|52=20010101-00:00:00|98=0|108=30"));
        Assert.Empty(await client.ReadToEndAsync());

        await client.LogOnAsync(engine.Host.FixAddress);
        Assert.Contains("34=4|150=F", await client.ExchangeAsync("35=2|7=4|16=0").Show(34, 150));

        FixClient Retry() => new("PORT1", "") { NextOut = client.NextOut };

        Task<string?> RefusalAsync(FixClient wrong, string fields = "108=30") =>
            engine.RefusalAsync(wrong, "PORT1", fields: fields);
    }

    [Fact]
    public async Task A_logon_that_names_the_next_number_it_expects_gets_its_lost_fill_without_asking()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = await engine.LogOnToPortAsync(fields: "108=30|789=1");
        await client.ExchangeAsync(Buy("a"));
        await engine.HitAsync();
        Assert.Equal("34=4|150=F", (await client.ReadAsync()).Show(34, 150));

        Assert.Equal("5", (await client.LogOnAsync(engine.Host.FixAddress, "108=30|789=4"))[34]);
        Assert.Equal(["35=8|34=4|43=Y", "35=4|34=5|43=Y|36=6"], await client.ExchangeAsync().Show(35, 34, 43, 36));

        await client.LogOnAsync(engine.Host.FixAddress, "108=30|789=7");
        Assert.Empty(await client.ExchangeAsync());

        var refusal = await client.TryLogOnAsync(engine.Host.FixAddress, "108=30|789=99");
        Assert.StartsWith("35=5|58=Tag 789 is too high: our next is 9.", refusal?.Show(35, 58));
    }

    [Fact]
    public async Task A_refusal_that_can_hide_no_report_says_why_and_is_counted()
    {
        await using var engine = await FixRig.OpenWithPortAsync();
        using var client = new FixClient("PORT1", "");

        var refusal = await client.TryLogOnAsync(engine.Host.FixAddress, "108=0");
        Assert.Equal("35=5|34=1|58=Tag 108 must be from 1 to 3600 seconds.", refusal?.Show(35, 34, 58));
        client.NextOut = 1;
        Assert.Equal("2", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
        await client.ExchangeAsync(Buy("a"));
        await client.LogOutAsync();
        using var forgetful = new FixClient("PORT1", "");

        Assert.Equal(
            "35=5|34=6|58=MsgSeqNum too low, expecting 5 but received 1. Send tag 141=Y to start again from 1.",
            (await forgetful.TryLogOnAsync(engine.Host.FixAddress))?.Show(35, 34, 58));
        Assert.Equal("7", (await client.LogOnAsync(engine.Host.FixAddress))[34]);
    }

    [Fact]
    public async Task Bytes_that_are_not_fix_end_only_their_own_connection()
    {
        await using var engine = await FixRig.OpenAsync();
        using var client = await engine.LogOnAsync();
        string[] rubbish =
        [
            "8=FIX.4.4\u00019=abc\u0001",
            "8=FIX.4.4\u00019=99999999999999999999\u0001",
            "8=FIX.4.4\u00019=2000000000\u0001" + new string('x', 40_000),
            "8=FIX.4.4\u00019=4\u0001x=y\u000110=000\u0001",
            new string('G', 40_000),
        ];

        foreach (var bytes in rubbish)
        {
            using var stranger = new FixClient("F1", "");
            await stranger.ConnectAsync(engine.Host.FixAddress);
            await stranger.SendRawAsync(bytes);
            Assert.Empty(await stranger.ReadToEndAsync());
        }

        Assert.Equal(["150=0"], await client.ExchangeAsync(Buy("a")).Show(150));
    }

    [Theory]
    [InlineData("pem")]
    [InlineData("pfx")]
    public async Task With_a_certificate_it_speaks_only_tls(string form)
    {
        using var folder = new TempFolder();
        using var certificate = FixRig.Certificate();
        using var key = certificate.GetECDsaPrivateKey()!;
        await File.WriteAllTextAsync(
            folder.File("pem"), $"{certificate.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        await File.WriteAllBytesAsync(folder.File("pfx"), certificate.Export(X509ContentType.Pkcs12, "secret"));
        await using var engine = await FixRig.OpenAsync(
            (FixSettings.CertificateName, folder.File(form)),
            (FixSettings.CertificatePasswordName, form == "pfx" ? "secret" : ""));
        using var client = new FixClient("F1", await engine.IssueAsync(Role.Participant, "F1"))
        {
            Secure = async plain =>
            {
                var tls = new SslStream(plain, false, (_, presented, _, _) => certificate.Equals(presented));
                await tls.AuthenticateAsClientAsync("localhost");
                return tls;
            },
        };
        using var clear = new FixClient("F1", client.Key);

        await Assert.ThrowsAnyAsync<IOException>(async () =>
            _ = await clear.TryLogOnAsync(engine.Host.FixAddress) ?? throw new EndOfStreamException());
        await client.LogOnAsync(engine.Host.FixAddress);

        Assert.Equal(["150=0"], await client.ExchangeAsync(Buy("a")).Show(150));
    }

    [Fact]
    public async Task A_busy_port_or_a_missing_certificate_stops_the_start_with_its_setting()
    {
        await using var running = await FixRig.OpenAsync();
        await using var second = new EngineUnderTest();
        var address = running.Host.FixAddress!.Split(':');
        second.Settings[EngineSettingNames.FixPort] = address[1];

        var busy = await Assert.ThrowsAsync<EngineStartException>(second.StartAsync);
        second.Settings[FixSettings.CertificateName] = Path.Combine(second.Data, "absent.pem");
        var missing = await Assert.ThrowsAsync<EngineStartException>(second.StartAsync);

        Assert.Equal("127.0.0.1", address[0]);
        Assert.Contains(EngineSettingNames.FixPort, busy.Message, StringComparison.Ordinal);
        Assert.Contains(FixSettings.CertificateName, missing.Message, StringComparison.Ordinal);
    }
}
