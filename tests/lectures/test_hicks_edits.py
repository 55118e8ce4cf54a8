"""The Hicks lecture after a reader edits its model and runs all the cells."""

from math import inf

from pytest import approx
from reading import read


def edit(**changes):
    """Run All, and check that the slider shows the model and clips no frame."""
    usual = dict(c0=0, c1=0.75, I0=10, beta=1.25, ceiling=80, depreciation=10)
    lecture = read("hicks", **usual | changes)
    frames = lecture.sliders["fig-hicks-beta"]
    assert lecture.model.beta in [frame.value for frame in frames]
    low, high = lecture.figures["fig-hicks-beta"].axes[0].get_ylim()
    for frame in frames:
        Y = frame.figure.axes[0].lines[0].get_ydata()
        assert low <= Y.min() and Y.max() <= high
    return lecture


def test_half_the_depreciation_halves_the_cycle():
    lecture = edit(depreciation=5)
    Y = lecture.cycle.path["Y"]
    assert [Y.min(), Y.max()] == approx([40 - 24 / 2, 40 + 50.53 / 2], abs=0.01)
    assert (lecture.path.loc[lecture.slumps[0], "I"] == 5).all()


def test_a_weak_accelerator_has_real_roots_and_no_cycle():
    lecture = edit(beta=0.1, c1=0.6)
    assert lecture.root == approx(0.5) and lecture.linear_period == inf
    assert lecture.cycle.path["Y"].to_numpy() == approx(25)
    assert not len(lecture.loop)


def test_without_a_ceiling_a_strong_accelerator_runs_away():
    lecture = edit(beta=3, ceiling=inf)
    assert lecture.root == approx((3.75 + (3.75**2 - 12) ** 0.5) / 2)
    assert lecture.cycle.outcome == lecture.shallow.outcome == "runs away"
