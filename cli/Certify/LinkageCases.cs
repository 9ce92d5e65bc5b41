using NomCloud.Contracts;

namespace NomCloud.Cli.Certify;

/// <summary>The other exchange as the executing one. Only with an order do any of these make a trade.</summary>
internal sealed class LinkageCases(PartnerLink link, Func<DateTimeOffset> now, (OptionSeries Series, Price Price)? buy)
{
    private const string Orders = "Routed orders";
    private const string Linkage = "Linkage trades";

    private AwayFill? fill;

    public ProtocolCase[] All =>
    [
        new(Orders, "An expired order is answered, and not filled", ExpireAsync),
        new(Linkage, "A filing on an unknown trade is refused", ct =>
            RefuseAsync(id => new LinkageFiled(id, [id], now()), ct)),
        new(Linkage, "An appeal on an unknown trade is refused", ct =>
            RefuseAsync(id => new LinkageAppealed(id, [id], "A test."), ct)),
        new("Mutual agreements", "A proposal on an unknown trade is ended", ProposeAsync)
        {
            Feature = ProtocolFeatures.Agreements,
        },
        new(Orders, "An order sent twice trades once", FillAsync, () => buy is null ? "It needs --order." : null),
        new(Linkage, "A filing is answered, and its repeat in the same way", FileAsync, WithoutFill),
        new("Finality", "A trade's status is given when asked", AskAsync, WithoutFill)
        {
            Feature = ProtocolFeatures.Finality,
        },
    ];

    private static string NewId() => $"CERT-{Guid.NewGuid():N}"[..20];

    private string? WithoutFill() => fill is null ? "It needs a fill of --order." : null;

    private RouteOrder Order(TimeSpan life)
    {
        var (series, price) = buy ?? (OptionSeries.Parse("CERT350119C00050000"), Price.FromDollars(1));
        return new(NewId(), series.Root, series, Side.Buy, price, 1, Capacity.Customer, now() + life);
    }

    private async Task<IReadOnlyList<AwayFill>> RouteAsync(RouteOrder order, CancellationToken ct)
    {
        await link.SendAsync(order, ct);
        return (await link.HearsAsync<RouteAnswer>("routeAnswer", answer => answer.RouteId == order.RouteId, ct)).Fills;
    }

    private async Task ExpireAsync(CancellationToken ct)
    {
        if (await RouteAsync(Order(TimeSpan.FromMinutes(-10)), ct) is not [])
        {
            throw new CaseFailedException("It filled an order that had expired ten minutes before.");
        }
    }

    private async Task FillAsync(CancellationToken ct)
    {
        var order = Order(TimeSpan.FromMinutes(10));
        fill = await RouteAsync(order, ct) is [{ Quantity: 1 } only] && only.Price <= order.Price
            ? only
            : throw new CaseFailedException("It did not answer with one fill of one contract within the limit.");
        if (await RouteAsync(order, ct) is not [var again]
            || (again.TradeId, again.Price) != (fill.TradeId, fill.Price))
        {
            throw new CaseFailedException("The repeat got another answer.");
        }
    }

    private async Task RefuseAsync(Func<string, LinkageMessage> request, CancellationToken ct)
    {
        var id = NewId();
        await link.SendAsync(request(id), ct);
        await link.HearsAsync<LinkageRefused>(
            "linkageRefused", it => it.RequestId == id && it.TradeIds.Contains(id), ct);
    }

    private async Task ProposeAsync(CancellationToken ct)
    {
        var id = NewId();
        await link.SendAsync(new LinkageAgreement(link.Name, id, link.Exchange, id, null, AgreementState.Proposed), ct);
        await link.HearsAsync<LinkageAgreement>(
            "linkageAgreement that ends it", it => (it.ProposalId, it.State) == (id, AgreementState.Ended), ct);
    }

    private async Task FileAsync(CancellationToken ct)
    {
        var filed = new LinkageFiled(NewId(), [fill!.TradeId], now());

        // The number of the ruling that answers the filing, or zero for a refusal.
        int? AnswerIn(LinkageMessage message) => message switch
        {
            LinkageRuled ruled => ruled.Rulings.FirstOrDefault(it => (it.RequestId, it.TradeId)
                == (filed.RequestId, fill.TradeId))?.Number,
            LinkageRefused refused when refused.RequestId == filed.RequestId => 0,
            _ => null,
        };
        await link.SendAsync(filed, ct);
        var first =
            AnswerIn(await link.HearsAsync<LinkageMessage>("ruling or refusal", it => AnswerIn(it) is not null, ct));
        await link.SendAsync(filed, ct);
        await link.HearsAsync<LinkageMessage>("repeat of the same answer", it => AnswerIn(it) == first, ct);
    }

    private async Task AskAsync(CancellationToken ct)
    {
        await link.SendAsync(new LinkageAsked([fill!.TradeId]), ct);
        await link.HearsAsync<LinkageStatus>(
            "linkageStatus", it => it.Trades.Any(each => each.TradeId == fill.TradeId), ct);
    }
}
