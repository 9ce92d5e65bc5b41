using System.Reflection;
using System.Text.RegularExpressions;
using System.Xml;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;
using NomCloud.Contracts;
using NomCloud.Engine;
using NomCloud.Functions;
using NomCloud.Functions.Partners;
using NomCloud.Local.Bus;
using NomCloud.Local.Host;

namespace NomCloud.Local.Tests.Deployment;

/// <summary>Holds the Bicep, the containers and local.settings.sample.json to the names that the code uses.</summary>
public sealed partial class NamesTests
{
    private static readonly string Bicep = Checkout.AllText("*.bicep*", "infra/azure");
    private static readonly string Code = Checkout.AllText("*.cs", "contracts", "engine", "functions");
    private static readonly List<FunctionMethod> Functions =
        [.. FunctionMethod.FindIn(typeof(PostTrade).Assembly.GetTypes())];

    private static readonly List<string> Sample =
        [.. Checkout.Json("local.settings.sample.json")["Values"]!.AsObject()
            .Select(setting => setting.Key.Replace("__", ":"))];

    /// <summary>Read by the Functions host, to sign in for a trigger.</summary>
    private static readonly string[] HostsOwn =
    [
        $"{SettingNames.Storage}:credential", $"{SettingNames.Storage}:clientId",
        $"{SettingNames.ServiceBus}:credential", $"{SettingNames.ServiceBus}:clientId",
    ];

    [Fact]
    public void The_Bicep_creates_what_the_code_names()
    {
        var names = Checkout.Json("infra/azure/names.json").AsObject()
            .ToDictionary(name => name.Key, name => (string)name.Value!);

        Assert.Equal(
            new Dictionary<string, string>
            {
                ["tradesTopic"] = AzureNames.TradesTopic,
                ["postTradeSubscription"] = AzureNames.PostTradeSubscription,
                ["tapeContainer"] = AzureNames.TapeContainer,
                ["archiveContainer"] = AzureNames.ArchiveContainer,
                ["keysTable"] = AzureNames.KeysTable,
                ["exchangeWideTable"] = AzureNames.ExchangeWideTable,
                ["correctionsQueuePrefix"] = AzureNames.CorrectionsQueue(""),
                ["partnerQueuePrefix"] = Partner.InboundQueueOf(""),
            },
            names);
        Assert.All(names.Keys, name => Assert.Contains($"names.{name}", Bicep));
        Assert.All(
            Matches(WarmFunction(), Bicep), name => Assert.Contains(name, Functions.Select(function => function.Name)));
    }

    [Fact]
    public void Azure_the_emulator_and_the_stand_in_have_the_same_subscription()
    {
        var topic = Checkout.Json(
            "infra/containers/servicebus-emulator.json")["UserConfig"]!["Namespaces"]![0]!["Topics"]![0]!;
        var subscription = topic["Subscriptions"]![0]!;
        var lockDuration = XmlConvert.ToString(LocalServiceBus.LockDuration);
        var rules = subscription["Properties"]!;

        Assert.Equal(
            (AzureNames.TradesTopic, AzureNames.PostTradeSubscription),
            ((string)topic["Name"]!, (string)subscription["Name"]!));
        Assert.Equal(
            (true, false, lockDuration, Subscription.MaxDeliveryCount),
            ((bool)topic["Properties"]!["RequiresDuplicateDetection"]!,
                (bool)rules["RequiresSession"]!,
                (string)rules["LockDuration"]!,
                (int)rules["MaxDeliveryCount"]!));
        Assert.All(
            [
                "requiresSession: false", "requiresDuplicateDetection: true", "enablePartitioning: false",
                $"lockDuration: '{lockDuration}'",
                $"maxDeliveryCount: {Subscription.MaxDeliveryCount}",
                $"TimeWindow: '{XmlConvert.ToString(Topic.DuplicateWindow)}'",
            ],
            property => Assert.Contains(property, Bicep));
    }

    [Fact]
    public void Every_setting_that_is_given_is_read()
    {
        var containers = Checkout.Text("infra/containers/Dockerfile") + Checkout.Text("infra/containers/compose.yaml");
        var given = SettingsIn(Bicep + containers).Union(Sample.Where(name => name.Contains(':'))).Except(HostsOwn);

        Assert.NotEmpty(given);
        Assert.All(given, name => Assert.True(Code.Contains($"\"{SectionOf(name)}"), $"No code reads {name}."));
    }

    [Fact]
    public void Every_setting_that_is_needed_is_given()
    {
        var inAzure = SettingsIn(Bicep);
        var connections = Functions.Select(function => function.Trigger switch
        {
            ServiceBusTriggerAttribute bus => bus.Connection,
            QueueTriggerAttribute queue => queue.Connection ?? SettingNames.Storage,
            _ => SettingNames.Storage,
        });
        string[] everywhere = [SettingNames.Exchange, SettingNames.FirstOperatorKeyHash];

        Assert.All(connections.Union(everywhere), name => Assert.Contains(name!, Sample));
        Assert.All(
            [.. everywhere, SettingNames.StorageAccount, SettingNames.ServiceBusNamespace],
            name => Assert.Contains(name, inAzure));
        Assert.Contains($"{SettingNames.ManagedIdentity}:", Bicep);
    }

    [Fact]
    public void The_Bicep_handles_no_key_but_that_of_the_partners_own_account() => Assert.DoesNotMatch(
        "(?i)listKeys|listAccountSas|AccountKey|SharedAccessKey=|SharedKeyAccess: true",
        Bicep.Replace(Checkout.Text("infra/azure/modules/partner-account.bicep"), ""));

    [Fact]
    public void Azure_and_the_stand_in_refuse_the_same_bodies() =>
        Assert.Contains($"FUNCTIONS_REQUEST_BODY_SIZE_LIMIT: '{HttpRoutes.MostBodyBytes}'", Bicep);

    [Fact]
    public void Every_timer_and_engine_is_watched_for_what_it_really_reports()
    {
        var timers = Functions.Where(each => each.Trigger is TimerTriggerAttribute).Select(each => $"'{each.Name}'");

        Assert.Contains($"map([{string.Join(", ", timers.Order())}], timer", Bicep);
        Assert.All(
            [
                ("Heartbeat of the timer ${timer}", "Heartbeat of the timer {Timer}"),
                ("is listening on", "{Name} is listening on"),
                ("nomcloud.engine.ready", "Level(\"ready\""),
            ],
            pair => Assert.True(Bicep.Contains($"\"{pair.Item1}\"") && Code.Contains(pair.Item2), pair.Item1));
    }

    [Fact]
    public void Every_alert_watches_for_something_that_is_logged()
    {
        var logged =
            (from assembly in new[] { typeof(PostTrade).Assembly, typeof(EngineHost).Assembly }
             from type in assembly.GetTypes()
             from method in type.GetMethods(
                 BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static)
             let entry = method.GetCustomAttribute<LoggerMessageAttribute>()
             where entry?.Level >= LogLevel.Warning
             select entry.Message).ToList();

        Assert.All(
            Checkout.Json("infra/azure/log-alerts.json").AsArray().Select(alert => (string)alert!["text"]!),
            text => Assert.Contains(logged, message => message.Contains(text)));
    }

    private static List<string> SettingsIn(string text) =>
        [.. Matches(Variable(), text).Select(name => name.Replace("__", ":").TrimEnd(':'))];

    /// <summary>Settings that hold one entry for each engine or partner are read as a section.</summary>
    private static string SectionOf(string name) =>
        Entry().Match(name) is { Success: true } entry ? entry.Value : name + '"';

    private static IEnumerable<string> Matches(Regex pattern, string text) =>
        pattern.Matches(text).Select(match => match.Groups[1].Value);

    [GeneratedRegex(@"\b([A-Za-z]+__\w+)")]
    private static partial Regex Variable();

    [GeneratedRegex("^NomCloud:(Engines|Partners)")]
    private static partial Regex Entry();

    [GeneratedRegex(@"'function:(\w+)'")]
    private static partial Regex WarmFunction();
}
