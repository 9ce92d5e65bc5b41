namespace NomCloud.Rules;

/// <summary>
/// The prices at which errors begin around one NBBO: at or below a sell band, at or above a buy band. A band is
/// null where its side is not quoted, the market is crossed, or no price could reach it.
/// </summary>
internal sealed record ErrorBands(
    Price? CatastrophicSell, Price? ObviousSell, Price? ObviousBuy, Price? CatastrophicBuy)
{
    public static ErrorBands Around(Nbbo nbbo, RuleEdition edition)
    {
        return new(
            Below(edition.CatastrophicError), Below(edition.ObviousError),
            Above(edition.ObviousError), Above(edition.CatastrophicError));

        Price? Below(PriceTable table) =>
            nbbo is { IsCrossed: false, Bid: { } bid } && bid > table[bid] ? bid - table[bid] : null;

        Price? Above(PriceTable table) => nbbo is { IsCrossed: false, Ask: { } ask } ? ask + table[ask] : null;
    }
}
