// What small disturbances do, over a plane of two parameters. A click moves the economy.
{
  const NAMES = {
    pale_blue: "smooth return",
    blue: "damped cycles",
    green: "damped zigzag",
    pale_red: "smooth escape",
    red: "explosive cycles",
    amber: "explosive zigzag",
  };
  const STRIDE = 6; // pixels: a narrower region may be missed

  /** The fill for a steady state with this Jacobian. Grey is the model's special case. */
  const region = ([a, b, c, d]) => {
    const [trace, det] = [a + d, a * d - b * c];
    if (!(a || b || c || d) || trace > 1 + det) return "grey";
    if (trace * trace < 4 * det) return det < 1 ? "blue" : "red";
    const stable = det < 1 && -trace < 1 + det;
    if (trace < 0) return stable ? "green" : "amber";
    return stable ? "pale_blue" : "pale_red";
  };

  /** For each fill, its runs of pixels: [row, from, to]. */
  const survey = (jacobian, p, [across, up], { xs, w, h }) => {
    const [trial, runs] = [{ ...p }, {}];
    const at = (column) => {
      trial[across] = ((column + 0.5) / w) * xs[1];
      return column < w ? region(jacobian(trial)) : "";
    };
    for (let row = 0; row < h; row++) {
      trial[up] = 1 - (row + 0.5) / h;
      for (let from = 0, to = 0; from < w; from = to) {
        const fill = at(from);
        while (at(to + STRIDE) === fill) to += STRIDE;
        while (at(to) === fill) to++;
        runs[fill] ??= [];
        runs[fill].push([row, from, to]);
      }
    }
    return Object.entries(runs);
  };

  /** Write a region's name in the middle of its wide part, if there is room. */
  const name = (chart, runs, words) => {
    const width = ([, from, to]) => to - from;
    const widest = Math.max(...runs.map(width));
    const roomy = runs.filter((run) => width(run) > 0.6 * widest);
    if (widest < 28 || roomy.length < 9) return;
    const [row, from, to] = roomy[roomy.length >> 1];
    const middle = [(chart.xs[1] * (from + to)) / 2 / chart.w, 1 - row / chart.h];
    const lines = to - from > 8 * words.length ? [words] : words.split(/ (?=\S+$)/);
    lines.forEach((line, i) => {
      const below = chart.Y(middle[1]) < 12 ? 4 : -6 * (lines.length - 1);
      chart.label(middle, line, 0, below + 11 * i, "plain");
    });
  };

  /** `keys` names a positive parameter and a share. */
  Lab.pictures.regions = (lib, keys, options) => ({
    title: "Stability",

    pick: ([x, y]) => ({
      [keys[0]]: String(Math.max(x, 0.01)),
      [keys[1]]: String(Math.max(0.01, Math.min(y, 0.99))),
    }),
    draw(view) {
      const { now, faint, old, held, pointer } = view;
      const place = (run) => keys.map((key) => run.p[key]);
      const reach = options.reach * Math.ceil(place(now)[0] / options.reach);
      const x = held ? old.xs : [0, Math.min(reach, 1e100)];
      const chart = Lab.chart.axes(view, { ...options, x, y: [0, 1] });
      for (const [fill, runs] of survey(lib.jacobian, now.p, keys, chart)) {
        const strips = runs.map(
          ([row, from, to]) => `M${from} ${row}H${to}v1H${from}z`,
        );
        chart.path(strips.join(""), `region fill-${fill}`);
        name(chart, runs, NAMES[fill] ?? options.grey);
      }
      if (faint) chart.dots([place(faint)], "large faint");
      chart.circle(place(now), 5, "start here");
      return [chart, pointer ? [["", `a ${pointer} moves the point`]] : []];
    },
  });
}
