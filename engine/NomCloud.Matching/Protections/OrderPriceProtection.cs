namespace NomCloud.Matching;

/// <summary>§18(a)(1). It is asked only in an open series, (A).</summary>
internal static class OrderPriceProtection
{
    public static bool Rejects(Series series, OrderTerms terms, Price limit)
    {
        var contra = terms.Side.Opposite();
        var reference = series.ReferenceBest(contra);
        var through = terms.Side.Rank(limit - reference);
        if (through <= 0 || terms.Iso)
        {
            // No limit is through an empty side.
            return false;
        }

        return reference.TenThousandths > Price.PerDollar
            ? 2 * through > reference.TenThousandths // (B)(i): more than 50%
            : through > reference.TenThousandths; // (B)(ii): more than 100%
    }
}
