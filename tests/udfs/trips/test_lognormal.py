import numpy as np
import pytest
from scipy.integrate import quad

from nearroad.udfs import trips

EDGES = np.array([0, 10, 20, 30, 40, 50, np.inf])
BINS = (3.162, 0.754, EDGES[:-1], EDGES[1:])


def test_the_six_bins_have_the_worked_shares_and_means():
    shares = [0.127183, 0.285552, 0.211733, 0.133187, 0.082410, 0.159935]
    exact = [7.1867, 14.9220, 24.6400, 34.5997, 44.6063, 79.4471]
    published = [6.8674, 14.6443, 24.4736, 34.4813, 44.5143, 74.3488]
    assert trips.lognormal_bin_fraction(*BINS) == pytest.approx(shares, abs=1e-6)
    assert trips.lognormal_bin_mean(*BINS) == pytest.approx(exact, abs=1e-4)
    assert trips.lognormal_bin_mean_published(*BINS) == pytest.approx(published, abs=1e-4)


def test_the_worked_mean_and_transient_fractions():
    assert trips.lognormal_mean(3.162, 0.754) == pytest.approx(31.3827, abs=1e-4)
    assert trips.transient_fraction(3.162, 0.754) == pytest.approx(0.262141, abs=1e-6)
    assert trips.transient_fraction_published(3.162, 0.754) == pytest.approx(0.327308, abs=1e-6)


def integral(weight, low, high):
    """Of a function of z times the normal density, over the density at the point nearest to zero; and that point."""
    near = np.clip(0, low, high)
    reach = 45 / max(abs(near), 2)
    ends = max(low, near - reach), min(high, near + reach)
    return quad(lambda z: weight(z) * np.exp((near**2 - z**2) / 2), *ends, epsabs=0, epsrel=1e-11, limit=200)[0], near


@pytest.mark.parametrize("reach", [3, 30, 150])
def test_bins_agree_with_numerical_integration(reach):
    random = np.random.default_rng(reach)
    for _ in range(100):
        mu, sigma, low = random.uniform(-1, 6), random.uniform(0.05, 1.5), random.uniform(-reach, reach)
        high = low + 10 ** random.uniform(-2, 1)
        low, high = [(low, high), (-np.inf, high), (low, np.inf)][random.integers(3)]
        edges = (mu, sigma, np.exp(mu + sigma * low), np.exp(mu + sigma * high))
        mass, near = integral(lambda _: 1, low, high)
        mean = np.exp(mu + sigma * near) * integral(lambda z, s=sigma, n=near: np.exp(s * (z - n)), low, high)[0] / mass
        geometric = np.exp(mu + sigma * (integral(lambda z: z + 500, low, high)[0] / mass - 500))
        share = mass * np.exp(-(near**2) / 2) / np.sqrt(2 * np.pi)
        assert trips.lognormal_bin_fraction(*edges) == pytest.approx(share, rel=1e-8, abs=1e-300)
        assert trips.lognormal_bin_mean(*edges) == pytest.approx(mean, rel=1e-8, abs=0)
        assert trips.lognormal_bin_mean_published(*edges) == pytest.approx(geometric, rel=1e-7, abs=0)


def test_the_moments_and_transient_fractions_agree_with_numerical_integration():
    random = np.random.default_rng(1)
    for mu, sigma in zip(random.uniform(-3, 9, 60), random.uniform(0.1, 1.5, 60), strict=True):

        def mean_of(function, low=-np.inf, high=np.inf, mu=mu, sigma=sigma):
            total, near = integral(lambda z: function(np.exp(mu + sigma * z)), low, high)
            return total * np.exp(-(near**2) / 2) / np.sqrt(2 * np.pi)

        mean, edge = mean_of(lambda minutes: minutes), (np.log(505 / 60) - mu) / sigma
        transient = mean_of(lambda minutes: minutes, high=edge) + mean_of(lambda _: 505 / 60, low=edge)
        assert trips.lognormal_mean(mu, sigma) == pytest.approx(mean, rel=1e-8)
        assert trips.lognormal_variance(mu, sigma) == pytest.approx(mean_of(np.square) - mean**2, rel=1e-7)
        assert trips.transient_fraction(mu, sigma) == pytest.approx(transient / mean, rel=1e-8)

        edge, parts = (np.log(8.42) - mu) / sigma, []
        for ends in ((-np.inf, edge), (edge, np.inf)):
            score = integral(lambda z: z + 500, *ends)[0] / integral(lambda _: 1, *ends)[0] - 500
            parts.append((mean_of(lambda _: 1, *ends), np.exp(mu + sigma * score)))
        (short, short_mean), (long, long_mean) = parts
        published = (short * short_mean + long * 8.42) / (short * short_mean + long * long_mean)
        assert trips.transient_fraction_published(mu, sigma) == pytest.approx(published, rel=1e-7)


def test_an_empty_bin_has_no_trips_and_bad_parameters_no_value():
    assert trips.lognormal_bin_fraction(3, 1, [0, 5], [0, 5]).tolist() == [0, 0]
    assert trips.lognormal_bin_mean(3, 1, 5, 5) == 5
    for function in (trips.lognormal_bin_fraction, trips.lognormal_bin_mean, trips.lognormal_bin_mean_published):
        assert np.isnan(function([3, 3, 3, np.nan], [0, 1, 1, 1], [0, 9, -1, 0], 5)).all()
