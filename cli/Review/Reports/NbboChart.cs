using NomCloud.Contracts;
using NomCloud.Rules;

namespace NomCloud.Cli.Review;

/// <summary>The review desk's chart as a still picture: the NBBO around one trade, and where errors begin.</summary>
internal sealed class NbboChart
{
    private const int Width = 1040;
    private const int Height = 260;
    private const int Left = 56;
    private const int Right = Width - 150;
    private const int Top = 22;
    private const int Bottom = Height - 24;
    private const int LabelHeight = 14;

    private static readonly TimeSpan Before = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan After = TimeSpan.FromSeconds(20);

    private readonly ReviewResult result;
    private readonly TimeSpan lookBack;
    private readonly TextWriter page;
    private readonly bool hasHistory;
    private readonly DateTimeOffset pricedAt;
    private readonly TapeSpan span;
    private readonly List<Step> steps;
    private readonly List<(string Kind, string Name, Price Price)> levels;
    private readonly double low;
    private readonly double high;

    /// <param name="history">Null where only the row's own NBBO is known.</param>
    public NbboChart(ReviewResult result, QuoteHistory? history, RuleEdition edition, TextWriter page)
    {
        (this.result, lookBack, this.page, hasHistory) = (result, edition.LookBack, page, history is not null);
        pricedAt = ValidQuotes.MomentOf(result.Row.Trade).At;
        span = new TapeSpan(pricedAt - Before, result.Time + After);
        steps = StepsOf(history, edition);
        levels = [.. Levels()];
        var prices = steps
            .SelectMany(step => new[] { step.Nbbo.Bid, step.Nbbo.Ask, step.Bands.ObviousSell, step.Bands.ObviousBuy })
            .OfType<Price>()
            .Concat(levels.Select(level => level.Price))
            .Select(price => (double)price.Dollars)
            .ToList();
        var room = Math.Max(0.05, (prices.Max() - prices.Min()) * 0.14);
        (low, high) = (Math.Max(0, prices.Min() - room), prices.Max() + room);
    }

    public void Write()
    {
        if (result.Evidence.Nbbo is null && steps.TrueForAll(step => (step.Nbbo.Bid ?? step.Nbbo.Ask) is null))
        {
            page.WriteLine("<p class=muted>The files have no valid quote around this trade.</p>");
            return;
        }

        var summary = $"The NBBO around the trade at {result.Price}. "
            + $"Just prior it was {result.Evidence.Nbbo?.ToString() ?? "not quoted"}.";
        page.WriteHtml($"""<figure><svg role="img" aria-label="{summary}" viewBox="0 0 {Width} {Height}">""");
        WriteArea("obvious", step => (Y(step.Bands.ObviousBuy), Y(step.Bands.CatastrophicBuy)));
        WriteArea("obvious", step => (Y(step.Bands.ObviousSell), Y(step.Bands.CatastrophicSell) ?? Bottom));
        WriteArea("catastrophic", step => (Y(step.Bands.CatastrophicBuy), Top));
        WriteArea("catastrophic", step => (Y(step.Bands.CatastrophicSell), Bottom));
        WriteAxes();
        WriteArea("spread", step => (Y(step.Nbbo.Bid), Y(step.Nbbo.Ask)));
        WriteSide(nbbo => nbbo.Bid);
        WriteSide(nbbo => nbbo.Ask);
        WriteLevels();
        page.WriteHtml($"""
            </svg><figcaption><span class=spread>NBBO</span> <span class=obvious>Obvious Error</span>
            <span class=catastrophic>Catastrophic Error</span>
            {(hasHistory ? "" : "Only the NBBO in the trade's own row is known.")}</figcaption></figure>
            """);
    }

    // Of the changes within one unit of the picture's width, the last is drawn, and any that the rule turned on.
    private List<Step> StepsOf(QuoteHistory? history, RuleEdition edition)
    {
        var evidence = result.Evidence;
        List<Nbbo> changes = history is not null ? [.. new ValidQuotes(history, result.Row.Trade).Over(span)]
            : evidence.Nbbo is { } own ? [own with { At = result.QuoteTime ?? pricedAt - (lookBack / 4) }]
            : [];
        var shown = changes.Where((nbbo, index) => index + 1 == changes.Count
            || (int)X(nbbo.At) != (int)X(changes[index + 1].At)
            || nbbo.At == evidence.Nbbo?.At || nbbo.At == evidence.NarrowNbbo?.At).ToList();
        var end = history is null ? X(pricedAt) : Right;
        return [.. shown.Select((nbbo, index) => new Step(
            X(nbbo.At),
            index + 1 < shown.Count ? X(shown[index + 1].At) : end,
            nbbo,
            edition.BandsAround(nbbo)))];
    }

    private IEnumerable<(string, string, Price)> Levels()
    {
        var (theoretical, amount) = (result.TheoreticalPrice, result.Evidence.MinimumAmount);
        var threshold = result.Finding.Side == Side.Buy ? theoretical + amount : theoretical - amount;
        (string Kind, string Name, Price? Price)[] all =
        [
            ("theoretical", "Theoretical", theoretical),
            ("threshold", "Error begins", threshold),
            ("adjusted", "Adjusted", result.AdjustedPrice),
            ("trade", "Trade", result.Price),
        ];
        return all.Where(level => level.Price >= Price.Zero)
            .Select(level => (level.Kind, level.Name, level.Price!.Value));
    }

    private double X(DateTimeOffset at) =>
        Left + ((Right - Left) * Math.Clamp((at - span.From) / (span.To - span.From), 0, 1));

    private double Y(double dollars) => Bottom - ((Bottom - Top) * Math.Clamp((dollars - low) / (high - low), 0, 1));

    private double? Y(Price? price) => price is { } known ? Y((double)known.Dollars) : null;

    private void WriteArea(string kind, Func<Step, (double? One, double? Other)> edges)
    {
        var path = steps.Select(step => edges(step) is ({ } one, { } other) && one != other
            ? $"M{step.From:0.#} {one:0.#}H{step.To:0.#}V{other:0.#}H{step.From:0.#}Z"
            : "");
        page.WriteHtml($"""<path class="{kind}" d="{string.Concat(path)}"/>""");
    }

    private void WriteSide(Func<Nbbo, Price?> side)
    {
        var path = steps.Select((step, index) => Y(side(step.Nbbo)) is not { } y ? ""
            : index > 0 && side(steps[index - 1].Nbbo) is not null ? $"V{y:0.#}H{step.To:0.#}"
            : $"M{step.From:0.#} {y:0.#}H{step.To:0.#}");
        page.WriteHtml($"""<path class="line" d="{string.Concat(path)}"/>""");
    }

    private void WriteAxes()
    {
        var priceStep = RoundStep((high - low) / 6);
        for (var tick = Math.Ceiling(low / priceStep) * priceStep; tick <= high; tick += priceStep)
        {
            page.WriteHtml($"""
                <path class="tick" d="M{Left} {Y(tick):0.#}H{Right}"/>
                <text x="{Left - 8}" y="{Y(tick) + 4:0.#}" text-anchor="end">{tick:0.00}</text>
                """);
        }

        var timeStep = TimeSpan.FromSeconds(RoundStep((span.To - span.From).TotalSeconds / 9));
        var first = span.From.AddTicks(timeStep.Ticks - (span.From.Ticks % timeStep.Ticks));
        for (var tick = first; tick <= span.To; tick += timeStep)
        {
            page.WriteHtml(
                $"""<text x="{X(tick):0.#}" y="{Bottom + 17}" text-anchor="middle">{Words.TimeOfDay(tick)}</text>""");
        }

        var (start, end) = (X(pricedAt - lookBack), X(pricedAt));
        page.WriteHtml($"""
            <path class="window" d="M{start:0.#} {Top}H{end:0.#}V{Bottom}H{start:0.#}Z"/>
            <text x="{(start + end) / 2:0.#}" y="{Top - 7}" text-anchor="middle">{lookBack.TotalSeconds}-second
            look-back</text><path class="moment" d="M{X(result.Time):0.#} {Top}V{Bottom}"/>
            """);
    }

    // The least of 1, 2 and 5 times a power of ten that is enough, and a cent at the least.
    private static double RoundStep(double least)
    {
        var power = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(least, 0.01))));
        return power * (least <= power ? 1 : least <= 2 * power ? 2 : least <= 5 * power ? 5 : 10);
    }

    private void WriteLevels()
    {
        foreach (var (kind, _, price) in levels)
        {
            var (y, isAPoint) = (Y((double)price.Dollars), kind is "trade" or "adjusted");
            var x = isAPoint ? X(result.Time) : Left;
            page.WriteHtml($"""<path class="level {kind}" d="M{x:0.#} {y:0.#}H{Right}"/>""");
            if (isAPoint)
            {
                page.WriteHtml($"""<circle class="{kind}" cx="{x:0.#}" cy="{y:0.#}" r="5"/>""");
            }
        }

        var last = steps.Count > 0 ? steps[^1].Nbbo : default;
        var labels = new[] { (Name: "Offer", Price: last.Ask), (Name: "Bid", Price: last.Bid) }
            .Where(side => side.Price is not null)
            .Select(side => (Kind: "side", side.Name, Price: side.Price!.Value))
            .Concat(levels).OrderByDescending(label => label.Price).ToList();
        var labelY = (double)Top - LabelHeight;
        foreach (var (index, (kind, name, price)) in labels.Index())
        {
            var lowest = Bottom - ((labels.Count - 1 - index) * LabelHeight);
            labelY = Math.Max(labelY + LabelHeight, Math.Min(Y((double)price.Dollars), lowest));
            page.WriteHtml(
                $"""<text class="label {kind}" x="{Right + 8}" y="{labelY + 4:0.#}">{price} {name}</text>""");
        }
    }

    /// <summary>One NBBO, and the stretch of the picture's width for which it held.</summary>
    private sealed record Step(double From, double To, Nbbo Nbbo, ErrorBands Bands);
}
