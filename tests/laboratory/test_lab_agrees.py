"""The page against `lib`: its paths, roots, steady states, sentences and refusals."""

import math
import re
import warnings
from dataclasses import asdict, replace

import economies
import numpy as np
import pytest
from hypothesis import Phase, example, given, settings
from hypothesis import strategies as st
from lab_page import CATTLE, CREDIT, HICKS, KALDOR, MODELS, numbers, opened

from lib import NoEquilibrium, dynamics

noises = st.just(0) | economies.scales(0.001, 10)
seeds = st.integers(0, 2**32 - 1)
# Shrinking a failure would take minutes in a browser.
drawn = settings(phases=[Phase.explicit, Phase.generate])


@pytest.fixture(scope="module")
def lab(chromium, site):
    with opened(chromium) as lab:
        lab.tab.add_style_tag(content="body { visibility: hidden }")  # saves painting
        yield lab


def run_python(lab):
    names = {}
    with warnings.catch_warnings(action="ignore"):
        exec(lab.text("python"), names)
    return names["path"]


def assert_same(page, expected, tolerance, scale=None):
    assert list(page.columns) == list(expected.columns)
    assert list(page.index) == list(expected.index)
    scale = abs(expected).max() if scale is None else scale
    allowed = tolerance * np.asarray(scale) + 1e-300
    assert (abs(page - expected) <= allowed).all(axis=None)


def assert_rest_and_roots(lab, model, roots=None):
    assert numbers(lab.text("rest")) == pytest.approx(model.steady_state(), rel=6e-4)
    marks, pixel = lab.drawn(3, ".root")
    roots = model.eigenvalues() if roots is None else roots
    assert len(marks) == len(roots)
    assert abs((marks @ [1, 1j])[:, None] - roots).min(axis=0).max() < 0.3 * pixel[0]


@drawn
@given(economies.hicks(), economies.starts, noises, seeds)
@example(replace(HICKS, ceiling=40), (1, 1), 0, 1)
def test_hicks_agrees_with_lib_to_the_last_digit(lab, model, start, noise, seed):
    lab.run(model, start=start, noise=noise, seed=seed, periods=150)
    draws = np.random.RandomState(seed).standard_normal(150).round(6)
    expected = model.simulate(150, start, shocks=noise * draws)
    assert lab.text("notice") == ""
    assert lab.path.equals(expected)
    assert run_python(lab).equals(expected)
    assert_rest_and_roots(lab, model)


@drawn
@given(economies.kaldor, economies.starts, noises, seeds)
def test_kaldor_agrees_with_lib(lab, model, start, noise, seed):
    """Few steps, since chaos magnifies the last digit of an arctangent."""
    lab.run(model, start=start, noise=noise, seed=seed, periods=12)
    draws = np.random.RandomState(seed).standard_normal(12).round(6)
    expected = model.simulate(12, start, shocks=noise * draws)
    assert_same(lab.path, expected, 1e-9)
    assert run_python(lab).equals(expected)
    with warnings.catch_warnings(action="ignore"):  # about a negative steady state
        outputs = [state.Y for state in model.steady_states()]
    marks, pixel = lab.drawn(2, ".rest")
    assert sorted(marks[:, 0]) == pytest.approx(outputs, abs=0.3 * pixel[0])
    # The slump and the boom are mirror images, and have the same roots.
    outer = re.search("slump|boom", lab.text("detail"))
    jacobian = model.jacobian(outputs[0] if outer else model.Y_E)
    assert_rest_and_roots(lab, model, np.linalg.eigvals(jacobian))


def test_of_three_steady_states_the_roots_are_those_where_output_settles(lab):
    model = replace(KALDOR, sigma=0.238)
    slump, _, boom = model.steady_states()
    for word, state in ("slump", slump), ("boom", boom):
        lab.run(model, start=(state.Y + 0.001, state.K))
        assert word in lab.text("detail") and word in lab.text("3 .label")
        assert_rest_and_roots(lab, model, np.linalg.eigvals(model.jacobian(state.Y)))
    assert lab.run(model).fate == "lasting" and "middle" in lab.text("3 .label")
    assert_rest_and_roots(lab, model)


sizes = st.tuples(economies.scales(1e-4, 0.99), st.sampled_from([-1, 1])).map(math.prod)


@drawn
@given(economies.credit().filter(lambda model: model.R > 1.002), sizes)
@example(replace(CREDIT, R=1.0005), -0.01)
@example(CREDIT, -0.017489)
@example(CREDIT, -0.031367)
@example(CREDIT, 0.7)
@example(replace(CREDIT, lam=1), 0.01)
@example(replace(CREDIT, pi=1, phi=0), -1e-5)
@example(replace(CREDIT, eta=3), -0.5)
def test_credit_agrees_with_lib_in_its_path_notices_and_limits(lab, model, size):
    def assert_quotes(*expected):
        """Two solvers may cut a limit a figure apart, and rounding blurs a tiny one."""
        quoted = sorted(numbers(lab.text("notice")))
        assert quoted == pytest.approx(sorted(expected), rel=1.01e-4, abs=1e-9)

    lab.run(model, size=size)
    try:
        with warnings.catch_warnings(record=True, action="always") as caught:
            expected = model.impulse_response(size)
    except NoEquilibrium as refusal:
        assert_quotes(size, refusal.limit)
        assert lab.text("notice").split(", ")[-1] in str(refusal)  # the same obstacle
        return
    assert_quotes(*(numbers(str(caught[0].message))[1:] if caught else []))
    assert_same(lab.path, expected, 1e-8, scale=model.steady_state())
    assert run_python(lab).equals(expected)
    assert_rest_and_roots(lab, model)


@drawn
@given(
    economies.cattle(), st.sampled_from("dhm"), st.none() | economies.between(-50, 50)
)
def test_cattle_agrees_with_lib(lab, model, shock, size):
    chosen = {} if size is None else {"size": size}
    lab.run(model, shock=shock, **chosen)
    expected = model.impulse_response(size, shock=shock, method="closed_form")
    assert_same(lab.path, expected, 1e-9, scale=abs(expected).max(axis=None))
    assert run_python(lab).equals(expected)
    assert_rest_and_roots(lab, model)


def test_a_bare_address_keeps_its_released_meaning(lab):
    for name, expected in {
        "hicks": HICKS.simulate(100, (1, 1)),
        "kaldor": KALDOR.simulate(100, (1, 1)),
        "credit": CREDIT.impulse_response(0.01, 100),
        "cattle": CATTLE.impulse_response(15, 25, "d", method="closed_form"),
    }.items():
        assert_same(lab.go(name).path, expected, 1e-9)


def assert_refused_as_in_lib(lab, model, **change):
    try:
        with warnings.catch_warnings(action="ignore"):
            reason = replace(model, **change) and ""
    except ValueError as error:
        reason = str(error)
    calm = {"size": 0} if model is CREDIT else {}
    if f"{type(model).__name__}(" not in lab.text("python"):
        lab.run(model)
    before = lab.path
    periods = 7 if len(before) == 6 else 5  # so that a new path cannot pass for the old
    notice = lab.run(model, **change, **calm, periods=periods).text("notice")
    names = lab.symbols | {"math.inf": "inf", "**3": "³", "*": "×"}
    expected = re.sub(
        r"math\.inf|\*\*3|\*|\w+", lambda m: names.get(m[0], m[0]), reason
    )
    assert notice.endswith(expected) and lab.marked == ([*change] if reason else [])
    assert lab.path.equals(before) == bool(reason)
    return reason


bad = st.sampled_from([0, 1, -1, 2, 75, -1e-7, 1234567.891, math.inf, math.nan])


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
@settings(drawn, max_examples=drawn.max_examples // 3)
@given(value=bad | st.floats(-0.5, 1.5), data=st.data())
def test_a_value_is_refused_for_the_reason_that_lib_gives(lab, model, value, data):
    key = data.draw(st.sampled_from([*asdict(model)]))
    assert_refused_as_in_lib(lab, model, **{key: value})


def test_a_value_that_does_not_suit_the_others_is_refused_as_in_lib(lab):
    assert assert_refused_as_in_lib(lab, HICKS, c0=-20)
    for key, value in ("a", 0.4), ("R", 1.2):
        assert assert_refused_as_in_lib(lab, CREDIT, **{key: value})
    for key, value in ("g", 0.1), ("beta", 0.5), ("a0", 10):
        assert assert_refused_as_in_lib(lab, CATTLE, **{key: value})


def test_the_key_to_the_roots_says_whose_modulus_it_gives(lab):
    for model, word, chosen in [
        (HICKS, "largest", lambda roots: roots),
        (replace(KALDOR, alpha=0.1), "largest", lambda roots: roots),
        (CREDIT, "stable", lambda roots: roots[abs(roots) < 1]),
        (CATTLE, "echo", lambda roots: roots[roots.imag != 0]),
    ]:
        key = lab.run(model).text("3 .lab-key")
        modulus = abs(chosen(model.eigenvalues())).max()
        assert word in key and numbers(key) == pytest.approx([modulus], rel=6e-4)


def test_the_page_says_whether_its_csv_holds_levels_or_gaps(lab):
    for model in MODELS.values():
        starts_at_zero = not lab.run(model).path.loc[0].any()
        assert ("gaps" if starts_at_zero else "level") in lab.text("units")


def test_a_path_that_overflows_is_offered_as_far_as_it_goes(lab):
    lab.run(HICKS, beta=3, ceiling="inf", periods=2000)
    assert lab.fate == "away" and numbers(lab.text("notice")) == [len(lab.path)]
    assert run_python(lab).equals(lab.path)


def assert_says(lab, fate, *expected, rel=0.004):
    """The sentence has these numbers and no other, in any words and any order."""
    assert lab.fate == fate
    said = sorted(numbers(f"{lab.text('headline')} {lab.text('detail')}"))
    assert said == pytest.approx(sorted(expected), rel=rel)


def two_figures(x):
    return float(f"{x:.2g}")


@pytest.mark.parametrize(
    ("model", "asked", "fate"),
    [
        (HICKS, {}, "lasting"),
        (replace(HICKS, ceiling=math.inf), {}, "lasting"),
        (replace(HICKS, ceiling=50), {}, "lasting"),
        (replace(HICKS, beta=1.05, c1=0.3), {}, "lasting"),
        (KALDOR, {"start": (10, 20), "noise": 0.05}, "lasting"),
        (replace(KALDOR, alpha=1.12), {}, "lasting"),
        (replace(KALDOR, alpha=4), {}, "lasting"),
        (replace(KALDOR, sigma=0.238), {}, "lasting"),
        (replace(KALDOR, gamma=0.03, delta=0.01), {}, "lasting"),
        (replace(KALDOR, alpha=4.5), {}, "chaos"),
    ],
)
def test_the_sentence_measures_a_cycle_as_lib_does(lab, model, asked, fate):
    Y = model.simulate(8000, (1, 1)).loc[4000:, "Y"]
    lengths = set()
    if fate == "lasting":
        lengths = {round(dynamics.cycle_length(Y), 2), dynamics.exact_period(Y)}
    lab.run(model, **{"start": (1, 1)} | asked)
    assert_says(lab, fate, Y.min(), Y.max(), *lengths - {None}, rel=0.005)


@pytest.mark.parametrize(
    ("model", "start"),
    [
        (replace(KALDOR, alpha=1.112), (10.0001, 20)),
        (replace(HICKS, beta=1.0002), (40, 40.001)),
    ],
)
def test_a_slow_approach_to_a_cycle_is_no_runaway(lab, model, start):
    Y = model.simulate(12_000, (1, 1)).loc[10_000:, "Y"]
    assert lab.run(model, start=start).fate == "lasting"
    assert "slow" in lab.text("headline")
    low, high = numbers(lab.text("detail"))[:2]
    assert high - low == pytest.approx(np.ptp(Y), rel=0.05)


def test_the_sentence_names_a_rest_or_a_runaway_and_any_level(lab):
    for model in replace(HICKS, beta=0.9), replace(KALDOR, alpha=1.111):
        length = dynamics.root_period(model.eigenvalues()[0])
        assert_says(lab.run(model), "damped", length, model.steady_state().Y)
    for model, asked, fate, *levels in [
        (HICKS, {"beta": 0.9999999}, "damped", 2 * math.pi / math.acos(0.875), 40),
        (HICKS, {"beta": 0.1}, "rest", 40),
        (HICKS, {"beta": 0.5, "start": (40, 40)}, "rest", 40),
        (HICKS, {"start": (40, 40)}, "precarious", 40),
        (HICKS, {"ceiling": 30}, "rest", 30),
        (HICKS, {"beta": 2.5, "ceiling": "inf"}, "away"),
        (HICKS, {"beta": 1.001, "ceiling": "inf", "depreciation": "inf"}, "slowly"),
        (KALDOR, {"alpha": 1, "sigma": 0.25}, "rest", 10),
        (KALDOR, {"gamma": 3}, "away"),
        (CREDIT, {"size": 0}, "rest"),
        (CATTLE, {"size": 0}, "rest"),
    ]:
        assert_says(lab.run(model, **asked), fate, *levels)


def test_the_credit_sentence_gives_the_harvest_the_price_and_the_swing(lab):
    basic = replace(CREDIT, pi=1, phi=0, R=1.1, eta=4)
    length = dynamics.root_period(CREDIT.eigenvalues()[1])
    for model, size, fate, *more in (
        (CREDIT, 0.015, "damped", length),
        (basic, -0.01, "rest"),
    ):
        jump = model.impulse_response(size).loc[1, "q"] / model.steady_state().q
        lab.run(model, size=size)
        assert_says(lab, fate, abs(100 * size), two_figures(abs(100 * jump)), *more)


def test_the_cattle_sentence_gives_slaughter_the_echo_and_its_decay(lab):
    echo = CATTLE.eigenvalues()[1]
    length, decay = dynamics.root_period(echo), two_figures(100 - 100 * abs(echo))
    for rho, fate, *more in [
        (0.6, "damped", length, decay),
        (1, "damped", length),
        (-1, "lasting"),
    ]:
        model = replace(CATTLE, rho_d=rho)
        first = model.impulse_response(15, method="closed_form").loc[1, "c"]
        assert_says(lab.run(model, size=15), fate, abs(first), *more)
        assert ("falls" in lab.text("detail")) == (first < 0)
