// Kiyotaki and Moore's economy, after one surprise in the harvest.
{
  const lib = Lab.lib.credit;
  const { series, roots } = Lab.pictures;
  const { axes, limits } = Lab.chart;
  const { eigenvalues, period } = Lab.algebra;
  const { general, short } = Lab.text;
  const BLURRED = 1e-4; // rounding can reach the fifth figure of a smaller limit

  /** Cut towards zero to five figures, or fewer if it would not work when typed in. */
  const quote = (limit, works) => {
    const [mantissa, power] = Math.abs(limit).toExponential(14).split("e");
    for (let figures = 5; figures > 0; figures--) {
      const cut =
        Math.sign(limit) * Number(`${mantissa.slice(0, figures + 1)}e${power}`);
      if (Math.abs(cut) > BLURRED || works(cut)) return general(cut);
    }
    return "0";
  };

  const verdict = (size, percent, root) => {
    if (!size) return ["At rest.", "With a normal harvest nothing moves."];
    const move = `${size > 0 ? "lifts" : "cuts"} the price of land by ${short(Math.abs(percent.q[1]), 2)}%`;
    const impact = `A harvest ${short(100 * Math.abs(size), 5)}% ${size > 0 ? "above" : "below"} normal ${move}`;
    if (period(root) === Infinity)
      return ["Coming to rest.", `${impact}, and it returns with no cycle.`];
    return [
      "A damped cycle.",
      `${impact}. Swings of ${short(period(root))} quarters then die away.`,
    ];
  };

  const run = (settings) => {
    const { p, size, periods } = settings;
    const rest = lib.steadyState(p);
    const [q, K, B] = rest;
    const all = eigenvalues(lib.slopes(p, K, B, q, p.a));
    const solver = Lab.saddle(p, all);
    const { reached, path, obstacle } = solver.reach(size, periods, false);
    const works = (strict) => (size) => solver.reach(size, 1, strict).reached === size;
    if (reached !== size) {
      const limit = quote(reached, works(false));
      throw new RangeError(
        `size = ${general(size, 10)} has no equilibrium: beyond ${limit}, ${obstacle}`,
      );
    }
    const room = solver.room(path, size);
    const breach = room.findIndex((slack) => slack < 0);
    const normal = p.pi === 1 ? Number.NaN : lib.slack(p, q, q, q, p.a);
    let notice = "";
    if (breach >= 0) {
      const atLimit = normal < 1e-12 * q; // even at rest
      const limit = atLimit ? 0 : solver.reach(size, 1, true).reached;
      notice =
        `farmers who cannot plant pass it in quarter ${breach + 1}, so this path needs ` +
        `lenient lenders. The limit is reached at Δ = ${quote(limit, works(true))}`;
    }
    const solved = (t) => t > 0 && t <= room.length;
    const rows = Array.from({ length: periods + 1 }, (_, t) =>
      solved(t)
        ? [path[3 * t - 1] - q, path[3 * t] - K, path[3 * t + 1] - B]
        : [0, 0, 0],
    );
    const percent = Object.fromEntries(
      lib.columns.map((name, i) => [name, rows.map((row) => (100 * row[i]) / rest[i])]),
    );
    const slack = rows.map((_, t) => (solved(t) && p.pi < 1 ? room[t - 1] : normal));
    return {
      ...settings,
      ...{ rows, notice, roots: all, lead: all[1] },
      series: { ...percent, room: slack },
      verdict: notice ? ["Over the credit limit.", ""] : verdict(size, percent, all[1]),
      python: Lab.text.python(lib, p, [
        `path = model.impulse_response(${size}, periods=${periods})`,
      ]),
    };
  };

  /** Land, and the burden of debt B/(qK), each in percent from rest. */
  const burdens = (run) => {
    const { q = [], K = [], B = [] } = run?.series ?? {};
    const burden = (t) => (1e4 * (100 + B[t])) / (100 + q[t]) / (100 + K[t]) - 100;
    return K.map((land, t) => [land, burden(t)]);
  };

  const spiral = {
    title: "Land and debt",
    draw(view) {
      const { now, faint, old } = view;
      const [mine, usual] = [burdens(now), burdens(faint)];
      const [x, y] = [old?.xs, old?.ys].map((before, i) =>
        limits(
          [...mine, ...usual].map((point) => point[i]),
          [],
          before,
        ),
      );
      const names = { xName: "farmers’ land, % from rest", yName: "debt burden, %" };
      const chart = axes(view, { ...names, x, y });
      chart.level(0, "rule");
      chart.upright(0, "rule");
      chart.line(usual, "faint");
      chart.line(mine.slice(0, 2), "bound");
      chart.line(mine.slice(1), "series spiral");
      chart.dots(mine.slice(0, 200), "small");
      if (now.size) {
        chart.arrow(mine[1], mine[2] ?? mine[1], "");
        chart.circle(mine[1], 5, "start");
        chart.label(mine[1], "t = 1", 0, 14 * Math.sign(now.size));
      }
      return [chart, [["", "burden B/qK"]]];
    },
  };

  const room = series(
    "Credit limit",
    { room: "room under it" },
    {
      xName: "quarter",
      yName: "fruit per unit of land",
      shows: ({ p }) => [-0.15 * p.a, 0.15 * p.a],
      decorate(chart, { p, series }) {
        chart.path(`M0 ${chart.Y(0)}H${chart.w}V${chart.h}H0z`, "region fill-pale_red");
        const words = p.pi < 1 ? "over the limit" : "all can plant: no one is over";
        chart.label([chart.xs[1] / 2, chart.ys[0] / 2], words, 0, 0, "plain");
        chart.circle([1, p.pi < 1 ? series.room[1] : Infinity], 5, "start");
      },
    },
  );

  Lab.economies.credit = {
    defaults: { size: lib.defaults.size, periods: lib.defaults.periods },
    ranges: { size: "CHANGE" },
    units:
      "gaps from the steady state in each variable’s own units, and not in percent",
    run,
    pictures: [
      series(
        "Path",
        { q: "land price", K: "land", B: "debt" },
        { xName: "quarter", yName: "% from rest" },
      ),
      spiral,
      roots("stable modulus"),
      room,
    ],
  };
}
