using System.Text.RegularExpressions;
using NodaTime;

namespace NomCloud.Files;

/// <summary>A time zone that a file's clock times are in.</summary>
public sealed partial class Zone
{
    // Only abbreviations that have one meaning to a desk in the US markets.
    private static readonly Region[] Regions =
    [
        new("America/New_York", "ET Eastern NY NewYork", "EST", "EDT"),
        new("America/Chicago", "CT Central Chicago", "CST", "CDT"),
        new("America/Denver", "MT Mountain", "MST", "MDT"),
        new("America/Los_Angeles", "PT Pacific", "PST", "PDT"),
        new("Europe/London", "London", "", "BST"),
        new("Europe/Paris", "", "CET", "CEST"),
        new("Asia/Hong_Kong", "", "HKT", ""),
        new("Asia/Singapore", "", "SGT", ""),
        new("Asia/Tokyo", "", "JST", ""),
        new("Australia/Sydney", "", "AEST", "AEDT"),
        new("UTC", "Z GMT", "", ""),
    ];

    private static readonly Lazy<Dictionary<string, string>> Ids = new(IdsByKey);

    private readonly DateTimeZone zone;

    private Zone(DateTimeZone zone) => this.zone = zone;

    internal static Zone Eastern { get; } = new(DateTimeZoneProviders.Tzdb[Regions[0].Id]);

    internal static Zone Utc { get; } = new(DateTimeZone.Utc);

    /// <summary>
    /// America/Chicago, Central, CT, UTC or UTC-5. CST and CDT both mean the region, whatever the season.
    /// Null for anything else.
    /// </summary>
    public static Zone? Named(string name)
    {
        if (OffsetIn(name) is { } offset)
        {
            return new Zone(DateTimeZone.ForOffset(Offset.FromTimeSpan(offset)));
        }

        return !Ids.Value.TryGetValue(UserText.Key(TrailingWords().Replace(name, "")), out var id) ? null
            : id == Eastern.zone.Id ? Eastern
            : new Zone(DateTimeZoneProviders.Tzdb[id]);
    }

    public override string ToString() => this == Eastern ? "Eastern" : zone.Id;

    /// <summary>The zone that a header ends in, as "Time (CT)" and "time_pst" do, and the header without it.</summary>
    internal static (Zone? Zone, string Bare) InHeader(string header) =>
        header is [> '9', ..] && header.Length < 80 && EndOfHeader().Match(header) is { Success: true } end
            && Named(end.Groups["zone"].Value) is { } zone
            ? (zone, header[..end.Index])
            : (null, header);

    /// <summary>Z, UTC, GMT, or any of -05:00, -0500, -05 and -5 with or without UTC or GMT before it.</summary>
    internal static TimeSpan? OffsetIn(ReadOnlySpan<char> name)
    {
        var text = new Scanner(name);
        if ((text.Word("Z") || text.Word("UTC") || text.Word("GMT")) && text.Rest.IsEmpty)
        {
            return TimeSpan.Zero;
        }

        var (sign, hours, minutes) = (text.Rest is ['-', ..] ? -1 : 1, 0, 0);
        if (!text.OneOf("+-"))
        {
            return null;
        }

        if (text.Number(4, 4, out var packed))
        {
            (hours, minutes) = Math.DivRem(packed, 100);
        }
        else if (!text.Number(1, 2, out hours) || (text.OneOf(":") && !text.Number(2, 2, out minutes)))
        {
            return null;
        }

        return text.Rest.IsEmpty && minutes < 60 && (hours * 60) + minutes <= 14 * 60
            ? TimeSpan.FromMinutes(sign * ((hours * 60) + minutes))
            : null;
    }

    /// <summary>The offset that an abbreviation such as EST or EDT stands for, whatever the season.</summary>
    internal TimeSpan? OffsetNamed(string name, DateOnly day)
    {
        var region = Array.Find(Regions, region => region.Id == zone.Id);
        var (standard, daylight) = (region?.Standard, region?.Daylight);
        var usual = zone.GetZoneInterval(Instant.FromUtc(day.Year, day.Month, day.Day, 12, 0)).StandardOffset;
        return name.Equals(standard, StringComparison.OrdinalIgnoreCase) ? usual.ToTimeSpan()
            : name.Equals(daylight, StringComparison.OrdinalIgnoreCase) ? usual.ToTimeSpan() + TimeSpan.FromHours(1)
            : null;
    }

    /// <summary>When this zone's clocks show a time, with the Eastern offset.</summary>
    internal DateTimeOffset At(DateOnly date, TimeOnly time) => this == Eastern
        ? EasternTime.At(date, time)
        : EasternTime.Of(zone.AtLeniently(LocalDateTime.FromDateTime(date.ToDateTime(time))).ToDateTimeOffset());

    private static Dictionary<string, string> IdsByKey()
    {
        Dictionary<string, string> ids = [];
        foreach (var region in Regions)
        {
            foreach (var key in UserText.Keys($"{region.Names} {region.Standard} {region.Daylight}"))
            {
                ids.TryAdd(key, region.Id);
            }
        }

        foreach (var id in DateTimeZoneProviders.Tzdb.Ids)
        {
            if (id == "UTC" || (id.Contains('/') && !id.Contains("GMT", StringComparison.Ordinal)))
            {
                ids.TryAdd(UserText.Key(id), id);
            }
        }

        return ids;
    }

    [GeneratedRegex(@"( (standard|daylight))? time\z", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex TrailingWords();

    [GeneratedRegex(
        @"[(\[](?<zone>[^()\[\]]+)[)\]]\z|[ _](?<zone>[A-Za-z]+([-+][0-9:]+)?)\z|(?<=[a-z])(?<zone>[A-Z]{2,4})\z",
        RegexOptions.ExplicitCapture)]
    private static partial Regex EndOfHeader();

    private sealed record Region(string Id, string Names, string Standard, string Daylight);
}
