"""The quantiles of Student's t distribution, for confidence intervals."""

from statistics import NormalDist


def t_quantile(share: float, freedom: int) -> float:
    """Returns a quantile of Student's t, by its Cornish–Fisher expansion.

    At 97.5% it is within 0.1% from 5 degrees of freedom on. With fewer it is not close.
    """
    z = NormalDist().inv_cdf(share)
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return z + float(sum(term / freedom**power for power, term in enumerate(terms, start=1)))
