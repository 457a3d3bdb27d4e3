import numpy as np
import pytest

from nearroad.udfs import lognormal_bin_fraction


def test_the_six_bins_have_the_worked_shares():
    edges = np.array([0, 10, 20, 30, 40, 50, np.inf])
    expected = [0.127183, 0.285552, 0.211733, 0.133187, 0.082410, 0.159935]
    assert lognormal_bin_fraction(3.162, 0.754, edges[:-1], edges[1:]) == pytest.approx(expected, abs=1e-6)


def test_a_far_tail_keeps_its_figures():
    assert lognormal_bin_fraction(0, 1, np.exp(10), np.inf) == pytest.approx(7.619853e-24, rel=1e-6, abs=0)
