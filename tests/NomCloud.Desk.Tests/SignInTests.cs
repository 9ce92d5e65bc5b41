using System.Net;
using System.Security.Cryptography;
using System.Text.Json;
using Azure.Data.Tables;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Playwright;
using NomCloud.Contracts;
using NomCloud.Desk.Tests.Support;
using NomCloud.Functions.Desk;
using NomCloud.Functions.Http;
using NomCloud.Functions.Records.Access;
using NomCloud.Functions.Storage;
using NomCloud.Local;
using static System.Net.HttpStatusCode;

namespace NomCloud.Desk.Tests;

[Collection<OneExchange>]
public sealed class SignInTests(SharedExchange shared)
{
    // It keeps no cookies, so each request carries only what its test gives it.
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseCookies = false, UseProxy = false });

    private PlatformClient Operator => shared.Exchange.Operator;

    [Fact]
    public async Task An_audit_fails_on_a_page_that_is_not_accessible()
    {
        await using var user = await shared.OpenDeskAsync(Operator);
        await user.Page.EvaluateAsync("document.querySelector('main').append(document.createElement('button'))");

        var failure = await Assert.ThrowsAsync<Xunit.Sdk.TrueException>(() => user.AuditAsync("unnamed-button", ""));

        Assert.Contains("button-name", failure.Message);
    }

    [Fact]
    public async Task The_browser_keeps_no_key_and_is_signed_out_when_the_key_is_revoked()
    {
        var issued = await Operator.PostAsync<IssuedKey>(
            "/keys", new { role = "participant", name = "Société 株式 %27" });
        await using var user = await shared.OpenDeskAsync(Operator.As(null));
        await user.SignInAsync("nom_wrong");
        await user.AuditAsync("sign-in", "The key is unknown or revoked.");

        await user.SignInAsync($" {issued.Key} ");
        await user.SeesAsync("There are no trades on this day.");
        await user.Page.ReloadAsync();
        await user.PressAsync("Sign out");
        await user.SignInAsync(issued.Key);
        await user.AuditAsync("trades-empty", "There are no trades on this day.");

        var cookie = Assert.Single(await user.Page.Context.CookiesAsync());
        var readable = await user.Page.EvaluateAsync<string>(
            "async () => JSON.stringify([document.cookie, localStorage, sessionStorage, await indexedDB.databases()])");
        var rows = await new TableClient(Operator.Connection.Storage, "sessions").QueryAsync<TableEntity>()
            .ToListAsync();
        var stored = string.Concat(rows.SelectMany(row => row.Select(column => column.Value)));
        Assert.Equal(
            (true, SameSiteAttribute.Strict, """["",{},{},[]]"""), (cookie.HttpOnly, cookie.SameSite, readable));
        Assert.DoesNotContain(issued.Key[4..], cookie.Value + stored + await user.Page.ContentAsync());
        Assert.DoesNotContain(cookie.Value, stored);

        (await Operator.SendAsync(HttpMethod.Delete, $"/keys/{issued.Id}")).EnsureSuccessStatusCode();
        await user.SeesAsync("You are signed out.");
    }

    [Theory]
    [InlineData("official%3ADuty%20Official", "same-origin", OK)]
    [InlineData(null, "same-origin", Unauthorized)]
    [InlineData("official%3ADuty%20Official", "cross-site", Unauthorized)]
    [InlineData("official%3ADuty%20Official", "same-site", Unauthorized)]
    [InlineData("participant%3AOTHER", "same-origin", Forbidden)]
    public async Task A_cookie_acts_only_for_the_desks_own_page_and_in_the_name_that_it_shows(
        string? header, string site, HttpStatusCode expected)
    {
        var cookie = (await SignInAsync()).Split(';')[0];

        Assert.Equal(expected, await CallAsync(HttpMethod.Delete, "/desk/session", cookie, header, site));
        Assert.Equal(expected == OK ? Unauthorized : OK, await CallAsync(HttpMethod.Get, "/me", cookie, "nobody"));
    }

    [Fact]
    public async Task A_session_cannot_renew_itself()
    {
        var cookie = (await SignInAsync()).Split(';')[0];

        Assert.Equal(
            Forbidden, await CallAsync(HttpMethod.Post, "/desk/session", cookie, "official%3ADuty%20Official"));
    }

    [Theory]
    [InlineData("http://127.0.0.1:7071", false)]
    [InlineData("https://desk.example", true)]
    [InlineData("http://desk.example", true)]
    public async Task The_cookie_travels_unencrypted_only_on_loopback(string origin, bool secure) =>
        Assert.Equal(secure, (await SignInAsync(origin)).Contains("; secure", StringComparison.Ordinal));

    [Fact]
    public async Task A_session_ends_after_twelve_hours_and_is_then_deleted()
    {
        var account = shared.Exchange.Services.GetRequiredService<StorageAccount>();
        SessionStore At(double hours) => new(account, new StoppedClock(DateTimeOffset.UtcNow.AddHours(hours)));
        var (old, recent) = (await At(-12.1).StartAsync("old", default), await At(-11.5).StartAsync("recent", default));
        Assert.Equal((null, "old"), (await At(0).FindKeyAsync(old, default), await At(-1).FindKeyAsync(old, default)));

        await shared.Exchange.Platform.RunTimerAsync(nameof(SessionRoutes.SweepSessions));

        Assert.Equal(
            (null, "recent"), (await At(-1).FindKeyAsync(old, default), await At(0).FindKeyAsync(recent, default)));
    }

    [Fact]
    public void A_session_of_the_first_format_still_opens_and_only_with_its_token()
    {
        var session = JsonSerializer.Deserialize<Session>(
            File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Fixtures", "session-v1.json")), WireJson.Options)!;

        Assert.Equal("a key", SessionStore.Unseal(session.SealedKey, "a token"));
        Assert.ThrowsAny<CryptographicException>(() => SessionStore.Unseal(session.SealedKey, "another token"));
    }

    [Fact]
    public async Task The_page_runs_no_script_but_its_own()
    {
        await using var user = await shared.OpenDeskAsync(Operator.As(null));
        await user.SeesAsync("Sign in");

        var inline = await Assert.ThrowsAsync<PlaywrightException>(
            () => user.Page.AddScriptTagAsync(new() { Content = "window.ran = true" }));
        var markup = await Assert.ThrowsAsync<PlaywrightException>(
            () => user.Page.EvaluateAsync("document.body.innerHTML = '<b>x</b>'"));

        Assert.Matches("TrustedScript|Content Security Policy", inline.Message);
        Assert.Contains("TrustedHTML", markup.Message);
    }

    private async Task<string> SignInAsync(string origin = "http://127.0.0.1")
    {
        using var request = Operator.Request(HttpMethod.Post, "/desk/session");
        request.Headers.Add("Authorization", $"Bearer {Operator.Official.Key}");
        request.Headers.Add("Origin", origin);
        using var answer = await Http.SendAsync(request);
        return answer.Headers.GetValues("Set-Cookie").Single();
    }

    private async Task<HttpStatusCode> CallAsync(
        HttpMethod method, string path, string cookie, string? header, string site = "same-origin")
    {
        using var request = Operator.Request(method, path);
        request.Headers.Add("Cookie", cookie);
        request.Headers.Add("Sec-Fetch-Site", site);
        if (header is not null)
        {
            request.Headers.Add(SessionCookie.Header, header);
        }

        using var answer = await Http.SendAsync(request);
        return answer.StatusCode;
    }

    private sealed class StoppedClock(DateTimeOffset at) : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => at;
    }
}
