// Hicks's economy. A point in its phase plane is output last period and now.
{
  const lib = Lab.lib.hicks;
  const { series, phase, roots, regions } = Lab.pictures;

  const model = {
    axis: 1,
    transient: 0,
    advance: (p, [Y_1, Y]) => [Y, lib.step(p, Y, Y_1, 0)[0]],
    rows(p, start, shocks) {
      let [Y_2, Y_1] = start;
      const C = lib.step(p, Y_2, Y_2, 0)[1];
      const rows = [[Y_1, C, Y_1 - C]];
      for (const shock of shocks) {
        rows.push(lib.step(p, Y_1, Y_2, shock));
        [Y_2, Y_1] = [Y_1, rows.at(-1)[0]];
      }
      return rows;
    },
    points: (rows, start) => rows.map(([Y], t) => [t ? rows[t - 1][0] : start[0], Y]),
    series: (_, rows) => ({ Y: rows.map(([Y]) => Y), I: rows.map(([, , I]) => I) }),
    rests(p) {
      const [Y] = lib.steadyState(p);
      const name = Y === p.ceiling ? "at the ceiling, " : "at ";
      return [{ point: [Y, Y], name, roots: Lab.algebra.eigenvalues(lib.jacobian(p)) }];
    },
  };

  /** Draw those of the levels that are in the picture, and give their key. */
  const bounds = (chart, levels) => {
    const names = Object.keys(levels).filter((name) =>
      chart.inside([chart.xs[0], levels[name]]),
    );
    for (const name of names) chart.level(levels[name], "bound");
    return [["bound", names.join(", ")]];
  };

  const path = series(
    "Path",
    { Y: "output", I: "investment" },
    {
      xName: "period",
      yName: "goods",
      faint: 1,
      decorate: (chart, { p }) =>
        bounds(chart, { ceiling: p.ceiling, floor: p.I0 - p.depreciation }),
    },
  );

  const plane = ({ rests: [{ point }] }) => ({
    xName: "output last period",
    yName: "output now",
    box: [0, 1.5].map((share) => point.map((Y) => share * Y)),
    tilt: 0,
  });

  const guides = (chart, { p }) => {
    chart.line(
      chart.xs.map((Y) => [Y, Y]),
      "rule",
    );
    return bounds(chart, { ceiling: p.ceiling });
  };

  const stability = regions(lib, ["beta", "c1"], {
    reach: 3,
    xName: "accelerator β",
    yName: "consumption c₁",
    grey: "at the ceiling",
  });

  const pictures = [path, phase(plane, guides), roots("largest modulus"), stability];
  Lab.economies.hicks = Lab.endogenous(lib, model, pictures);
}
