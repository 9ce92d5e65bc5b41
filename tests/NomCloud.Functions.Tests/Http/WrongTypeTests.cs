using System.Reflection;
using System.Text;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using NomCloud.Contracts;
using NomCloud.Functions.Http;
using NomCloud.Functions.Partners;
using NomCloud.Functions.Settings;

namespace NomCloud.Functions.Tests.Http;

/// <summary>A refusal says what belongs in a place, and never names a .NET type.</summary>
public sealed class WrongTypeTests
{
    private const BindingFlags Private = BindingFlags.NonPublic | BindingFlags.Static;
    private const string TypeName = @"System\.|NomCloud\.|`\d|\.NET|Int32|Nullable";

    private static readonly string[] Values = ["{}", "[]", "[null]", "\"x\"", "1.5", "1e40", "true", "null", "", "1,"];

    [Theory]
    [InlineData("""{"tradeIds": "A-20260302-1"}""", "at $.tradeIds, line 1: it must be a list.")]
    [InlineData("""{"note": 5}""", "at $.note, line 1: it must be text, in quotes.")]
    [InlineData("""{"ownQuotes": [7]}""", "at $.ownQuotes[0], line 1: it must be an object.")]
    [InlineData("""{"note": "a", "note": "b"}""", "Duplicate property 'note'.")]
    public async Task A_body_is_told_what_belongs_there(string body, string cause) =>
        Assert.EndsWith(cause, await RefusalAsync<ClaimRequest>(body));

    [Fact]
    public async Task No_value_in_any_field_of_any_route_is_refused_with_a_type()
    {
        List<string?> refusals = [];
        foreach (var type in ApiRoute.All.Values.Select(route => route.Api.Body).OfType<Type>().Distinct())
        {
            var read = typeof(WrongTypeTests).GetMethod(nameof(RefusalAsync), Private)!
                .MakeGenericMethod(type).CreateDelegate<Func<string, Task<string?>>>();
            foreach (var body in Bodies(type))
            {
                refusals.Add(await read(body));
            }
        }

        Assert.True(refusals.Count(refusal => refusal is not null) > 500);
        Assert.All(refusals, refusal => Assert.DoesNotMatch(TypeName, refusal ?? ""));
    }

    [Fact]
    public void No_value_in_any_field_of_a_partners_message_is_refused_with_a_type()
    {
        var messages =
            from derived in WireJson.Options.GetTypeInfo(typeof(PartnerMessage)).PolymorphismOptions!.DerivedTypes
            from body in Bodies(derived.DerivedType)
            where body.StartsWith("{\"", StringComparison.Ordinal)
            select $$"""{"type": "{{derived.TypeDiscriminator}}", "schemaVersion": 1, {{body[1..]}}""";

        Assert.All(
            messages.Concat(Values.Select(value => $$"""{"type": {{value}}, "schemaVersion": 1}""")),
            message => Assert.DoesNotMatch(
                TypeName,
                Record.Exception(() => PartnerJson.Read(message)) is { } error
                    ? Assert.IsType<InvalidDataException>(error).Message
                    : ""));
    }

    [Theory]
    [InlineData("NomCloud:ConfirmRulings", "true or false")]
    [InlineData("NomCloud:RemindMinutes", "a whole number from 1 to 1,000,000")]
    [InlineData("NomCloud:RouteSeconds", "a whole number from 1 to 3,600")]
    public void A_setting_is_told_what_it_must_hold(string name, string expected)
    {
        var settings = new ConfigurationBuilder().AddInMemoryCollection([new(name, "yes")]).Build();

        Assert.Equal(
            $"{name} holds 'yes', but must be {expected}.",
            Assert.Throws<InvalidOperationException>(
                () => (new PostTradeSettings(settings), new PartnerSettings(settings))).Message);
    }

    /// <summary>Each of the values in each place of a type, at any depth.</summary>
    private static IEnumerable<string> Bodies(Type type) => Values.Concat(WireJson.Options.GetTypeInfo(type) switch
    {
        { Kind: JsonTypeInfoKind.Enumerable } list => Bodies(list.ElementType!).Select(item => $"[{item}]"),
        { Kind: JsonTypeInfoKind.Dictionary } map => Bodies(map.ElementType!).Select(item => $"{{\"a\": {item}}}"),
        var shape => shape.Properties.SelectMany(
            field => Bodies(field.PropertyType).Select(value => $"{{\"{field.Name}\": {value}}}")),
    });

    private static async Task<string?> RefusalAsync<T>(string body)
    {
        var request = new DefaultHttpContext().Request;
        var bytes = Encoding.UTF8.GetBytes(body);
        (request.Body, request.ContentLength) = (new MemoryStream(bytes), bytes.Length);
        return await Record.ExceptionAsync(() => RequestBody.ReadAsync<T>(request)) is { } error
            ? Assert.IsType<RefusalException>(error).Message
            : null;
    }
}
