"""Each challenge's answer, which `lib` computes, is borne out in the Laboratory.

The answers follow lib's defaults, so the values expected of them do too.
"""

import math
import re

import numpy as np
import pytest
from lab_page import numbers, opened
from playwright.sync_api import expect

from lib import CattleCycles, Hicks, Kaldor, dynamics
from tools import LECTURES
from tools.laboratory import answers

SOURCE = (LECTURES / "laboratory.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def lab(chromium, site):
    with opened(chromium) as lab:
        lab.answers = answers.compute()
        yield lab


def set_up(lab, *names):
    """Go to the setting of the challenge that quotes these answers, and return them."""
    before = SOURCE[: SOURCE.index(f"{{answer}}`{names[0]}:")]
    assert not lab.follow("#" + re.findall(r":setting: (.+)", before)[-1]).trouble
    return [lab.answers[name] for name in names]


def fates(lab, key, *values):
    return [lab.enter(key, f"{x:.8g}") or lab.trouble or lab.fate for x in values]


def test_a_challenge_brings_its_question_to_the_pictures_until_back_is_pressed(lab):
    lab.go("hicks").tab.locator(".lab-setup").first.click()
    task = lab.tab.locator(".lab-task")
    expect(task).to_be_in_viewport()
    expect(task.locator("details p")).to_be_hidden()
    assert lab.fate == "damped" and 1 in numbers(task.locator("details").text_content())
    lab.tab.go_back()
    expect(task).to_be_hidden()


def test_an_answers_settings_can_be_typed_in_the_order_that_it_gives_them(lab):
    parts = """(box) => [box.querySelector(".lab-setup").hash,
    box.querySelector(".lab-answer").textContent]"""
    tried = 0
    for setting, answer in lab.each("#challenges .lab-challenge", parts):
        given = re.findall(r"(\w+)\s=\s(−?\d+(?:\.\d+)?)", answer)
        if len(given) < 2:
            continue
        keys = {symbol: key for key, symbol in lab.follow(setting).symbols.items()}
        for symbol, value in given:
            lab.enter(keys[symbol], value)
            assert lab.trouble != "refusal", answer
        tried += 1
    assert tried >= 2


def test_an_accelerator_of_one_keeps_the_cycle_alive_whatever_is_consumed(lab):
    assert set_up(lab, "weakest_beta") == pytest.approx([1], abs=1e-5)
    for c1 in 0.3, 0.75:
        lab.enter("c1", c1)
        assert fates(lab, "beta", 0.99, 1) == ["damped", "lasting"]


def test_shocks_wake_a_sleeping_economy_to_the_rhythm_of_its_roots(lab):
    (length,) = set_up(lab, "damped_period")
    assert lab.fate == "rest"
    for key, value in ("noise", 2), ("periods", 2000):
        lab.enter(key, value)
    gap = lab.path["Y"] - lab.path["Y"][0]
    rises = ((gap > 0) & (gap.shift() <= 0)).sum()
    assert 2000 / rises == pytest.approx(length, rel=0.15)


def test_half_the_depreciation_halves_the_cycle(lab):
    ends = set_up(lab, "half_trough", "half_peak", "free_trough", "free_peak")
    *before, length = numbers(lab.text("detail"))
    lab.enter("depreciation", lab.value("depreciation") / 2)
    *after, same_length = numbers(lab.text("detail"))
    assert after + before == pytest.approx(ends, rel=0.005) and same_length == length
    assert np.ptp(after) == pytest.approx(np.ptp(before) / 2, rel=0.01)


def test_output_runs_away_once_the_roots_are_real(lab):
    (beta,) = set_up(lab, "runaway_beta")
    assert beta == pytest.approx((1 + math.sqrt(1 - Hicks().c1)) ** 2, abs=1e-5)
    assert fates(lab, "beta", beta - 0.01, beta + 1e-4) == ["lasting", "away"]


def test_kaldors_cycle_is_born_small(lab):
    (alpha,) = set_up(lab, "birth_alpha")
    assert fates(lab, "alpha", alpha - 0.001, alpha + 0.001) == ["damped", "lasting"]
    assert np.ptp(numbers(lab.text("detail"))[:2]) < 0.15


def test_three_clicks_find_three_futures(lab):
    lab.tab.evaluate("document.querySelector('.lab').scrollIntoView()")
    for end in set_up(lab, "boom", "slump"):
        lab.tab.mouse.click(*lab.place(2, end, 0))
        assert numbers(lab.text("detail"))[-1] == pytest.approx(end, abs=0.005)
    lab.tab.mouse.click(*lab.place(2, Kaldor().Y_E, 0.1))
    assert lab.fate == "lasting"


def test_the_smallest_push_ends_the_slump(lab):
    push, output = set_up(lab, "push", "pushed_output")
    assert output - push == pytest.approx(lab.value("start[0]"), abs=1e-3)
    for side in -1, 1:
        lab.enter("start[0]", output + side * 0.001)
        assert np.sign(lab.path["Y"].iloc[-1] - Kaldor().Y_E) == side


def test_a_faster_response_locks_the_cycle_and_then_makes_chaos(lab):
    (period,) = set_up(lab, "locked_period")
    lab.enter("alpha", 4)
    assert numbers(lab.text("detail"))[-1] == pytest.approx(period, rel=1e-3)
    assert fates(lab, "alpha", 4.5) == ["chaos"]
    before = lab.path["Y"]
    lab.enter("start[0]", lab.value("start[0]") + 0.01)
    assert abs(lab.path["Y"] - before).loc[50:].max() > 0.5 * np.ptp(before.loc[50:])


def test_a_bust_is_larger_than_a_boom(lab):
    rise, fall = set_up(lab, "good_jump", "bad_jump")
    price, up = numbers(lab.text("rest"))[0], lab.path.loc[1, "q"]
    lab.enter("size", -lab.value("size"))
    moves = [up / price, -lab.path.loc[1, "q"] / price]
    assert moves == pytest.approx([rise, fall], rel=1e-3) and fall > rise


def test_the_credit_limit_breaks_and_then_the_equilibrium_goes(lab):
    valid, last = set_up(lab, "worst_harvest", "last_harvest")
    tried = fates(lab, "size", valid, valid - 1e-6, last, last - 1e-6)
    assert tried == ["damped", "warning", "warning", "refusal"]
    answer = lab.tab.locator("#credit .lab-answer").nth(1).text_content()
    left_at = numbers(answer.rpartition("Δ")[2])[0]  # by a reader who follows it
    for name, asked in ("elastic", {"eta": 0.5}), ("cheap", {"phi": 10}):
        assert not lab.go("credit", size=left_at, **asked).trouble
        size = lab.answers[f"worst_if_{name}"]
        assert not lab.go("credit", size=size, **asked).trouble
        assert lab.go("credit", size=1.001 * size, **asked).trouble


def test_planting_often_unwinds_the_spiral(lab):
    (pi,) = set_up(lab, "calm_pi")
    assert fates(lab, "pi", pi - 0.001, pi + 0.001) == ["damped", "rest"]
    # The answer is the slider's last notch with a cycle, to every figure.
    (quoted,) = numbers(lab.tab.locator("#credit .lab-answer").last.text_content())
    lab.enter("pi", quoted)
    assert lab.fate == "damped"
    lab.slider("pi").press("ArrowRight")
    assert lab.fate == "rest" and lab.value("pi") == pytest.approx(quoted + 0.001)


def test_supply_slopes_the_wrong_way_once_demand_outlasts_the_real_root(lab):
    (rho,) = set_up(lab, "perverse_rho")
    assert rho == pytest.approx(CattleCycles().eigenvalues()[0].real, abs=1e-5)
    for side in -1, 1:
        lab.enter("rho_d", rho + side * 0.001)
        assert np.sign(lab.path.loc[1, "c"]) == -side


def test_the_two_costs_move_slaughter_opposite_ways(lab):
    rise, fall = set_up(lab, "held", "finished")
    assert 0 < lab.path.loc[1, "c"] == pytest.approx(rise)
    lab.tab.locator("[name=shock][value=m]").check()
    assert 0 > lab.path.loc[1, "c"] == pytest.approx(-fall)


def test_the_echo_never_reaches_four_years(lab):
    usual, slow = set_up(lab, "echo", "slow_echo")
    assert round(usual, 2) in numbers(lab.text("detail"))
    assert round(slow, 2) in numbers(lab.go("cattle", g=0.3, delta=0).text("detail"))
    for g in np.geomspace(1e-3, 1, 20):
        for share in 0, 0.5, 0.9:
            model = CattleCycles(beta=0.99999, g=g, delta=share * g, h=0)
            assert 3 <= dynamics.root_period(model.eigenvalues()[1]) < 4
