import pytest

from nearroad.udfs import screening


def test_micro2_by_hand():
    assert screening.micro2_hc_g_s(10, 1) == pytest.approx(0.018 + 0.05668 + 0.02165)
    assert screening.micro2_co_g_s(10, 1) == pytest.approx(0.182 - 0.8587 + 1.279)
    assert screening.micro2_nox_g_s(10, [1, 0, -1]) == pytest.approx([0.09153, 0.00143, 0.00326])


def test_braking_emits_nothing_and_never_less():
    assert (screening.micro2_co_g_s(20, -1), screening.micro2_hc_g_s(20, -1)) == (0, 0)


def test_the_fitted_curves_give_table_7_3():
    parts = screening.trrl_co_ppm([13, 45, 53, 103], [2600, 1400, 800, 400], [40, 20, 20, 50])
    assert parts == pytest.approx([5.81, 2.46, 1.15, 0.08], abs=0.03)
    assert parts.sum() == pytest.approx(9.50, abs=0.02)
    assert screening.trrl_8_hour_co_ppm(9.50) == pytest.approx(18.76, abs=0.0051)


def test_the_ratios_are_interpolated_and_held_at_the_ends():
    assert screening.trrl_nox_ppm(10, [5, 45, 120]) == pytest.approx([0.45, 0.875, 1.3])
    assert screening.trrl_hc_ppm(10, 40) == pytest.approx(1.8 * 2.6 + 4)
