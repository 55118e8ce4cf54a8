// Rosen, Murphy and Scheinkman's cattle market, after one shock.
{
  const lib = Lab.lib.cattle;
  const { series, roots } = Lab.pictures;
  const { axes, limits } = Lab.chart;
  const { eigenvalues, period, modulus, spaced } = Lab.algebra;
  const { short } = Lab.text;
  const SHOCKS = { d: "demand", h: "holding cost", m: "finishing cost" };
  const FREQUENCIES = spaced([0.002, 0.498], 248); // a unit root is infinite at either end

  /** One year, from the breeding stock of the last three and the value z of a shock. */
  const step = (p, herd, shock, z) =>
    lib.step(p, ...herd, ...["h", "m", "d"].map((name) => (name === shock ? z : 0)));

  /** |c₀ + c₁ L + c₂ L² + …|² at a frequency f. */
  const gain = (coefficients, f) => {
    const sum = (wave) =>
      coefficients.reduce((s, c, lag) => s + c * wave(2 * Math.PI * f * lag), 0);
    return sum(Math.cos) ** 2 + sum(Math.sin) ** 2;
  };

  /** The equations are linear, so their response to each input is all there is to know. */
  const spectra = (p, shock, slopes) => {
    const [, , x0, y0] = step(p, [0, 0, 0], shock, 1);
    const lags = [1, ...slopes.map(([, , x]) => -x)];
    const above = { x: [x0], y: [y0, ...slopes.map(([, , x, y]) => y * x0 - x * y0)] };
    const spectrum = (top) =>
      FREQUENCIES.map((f) => {
        const below = gain(lags, f) * gain([1, -p[`rho_${shock}`]], f);
        return [f, Math.log10((p[`sigma_${shock}`] ** 2 * gain(top, f)) / below)];
      }).filter(([, power]) => Number.isFinite(power));
    return { x: spectrum(above.x), y: spectrum(above.y) };
  };

  const verdict = ({ p, shock, size }, rows, echo) => {
    if (!size) return ["At rest.", "With no shock nothing moves."];
    const c = rows[1][1];
    const first = `Slaughter first ${c > 0 ? "rises" : "falls"} by ${short(Math.abs(c))}`;
    const fades = `${first}. An echo of ${short(period(echo))} years then dies away`;
    const rho = p[`rho_${shock}`];
    if (rho === -1)
      return [
        "A lasting cycle.",
        `${first}. The shock changes sign every year, for ever.`,
      ];
    if (rho === 1) return ["A damped cycle.", `${fades}, around a new steady state.`];
    return [
      "A damped cycle.",
      `${fades}, by ${short(100 - 100 * modulus(echo), 2)}% a year.`,
    ];
  };

  const run = (asked) => {
    const { p, shock, periods } = asked;
    const settings = { ...asked, size: asked.size ?? p[`sigma_${shock}`] };
    const rows = [[0, 0, 0, 0]];
    for (
      let z = settings.size, herd = [0, 0, 0];
      rows.length <= periods;
      z *= p[`rho_${shock}`]
    ) {
      rows.push(step(p, herd, shock, z));
      herd = [rows.at(-1)[2], herd[0], herd[1]];
    }
    if (!rows.flat().every(Number.isFinite))
      throw new RangeError("the response is too large to compute");
    const slopes = [0, 1, 2].map((lag) => step(p, [0, 0, 0].with(lag, 1), shock, 0));
    const all = eigenvalues([...slopes.map(([, , x]) => x), 1, 0, 0, 0, 1, 0]);
    const echo = all.find((z) => z.im) ?? all[0];
    const call = `${settings.size}, periods=${periods}, shock="${shock}", method="closed_form"`;
    return {
      ...settings,
      ...{ rows, roots: all, lead: echo, notice: "" },
      series: Object.fromEntries(
        lib.columns.map((name, i) => [name, rows.map((row) => row[i])]),
      ),
      spectra: spectra(p, shock, slopes),
      verdict: verdict(settings, rows, echo),
      python: Lab.text.python(lib, p, [
        `path = model.impulse_response(\n    ${call}\n)`,
      ]),
    };
  };

  const spectrum = {
    title: "Spectrum",
    draw(view) {
      const { now, faint, old } = view;
      const curves = [now, faint].flatMap((run) => Object.values(run?.spectra ?? {}));
      const y = limits(
        curves.flat().map(([, power]) => power),
        [],
        old?.ys,
      );
      const every = Math.ceil((y[1] - y[0]) / 5);
      const decades = spaced([0, 5 * every], 5).map((n) => n + Math.ceil(y[0]));
      const chart = axes(view, {
        x: [0, 0.5],
        y,
        xTicks: [50, 10, 5, 4, 3, 2].map((years) => [1 / years, years]),
        yTicks: decades
          .filter((n) => n < y[1])
          .map((n) => [n, `10<tspan dy="-4" font-size="75%">${short(n)}</tspan>`]),
        xName: "length of cycle, years",
        yName: "power",
      });
      const echo = 1 / period(now.lead);
      chart.upright(echo, "bound");
      chart.label([echo, y[1]], "echo", 17, 0, "is-grey");
      if (!now.spectra.x.length)
        chart.label([0.25, y[0]], "such shocks move nothing", 0, -10);
      for (const [run, kind] of [
        [faint, "faint"],
        [now, "series"],
      ]) {
        for (const [name, points] of Object.entries(run?.spectra ?? {}))
          chart.line(points, `${kind} is-${name}`);
      }
      return [
        chart,
        [
          ["series is-x", "breeding"],
          ["series is-y", "whole herd"],
        ],
      ];
    },
  };

  const time = { xName: "year", yName: "gap from rest" };
  Lab.economies.cattle = {
    defaults: {
      shock: lib.defaults.shock,
      size: lib.defaults.size,
      periods: lib.defaults.periods,
    },
    ranges: {},
    shocks: SHOCKS,
    units: "gaps from the steady state",
    run,
    pictures: [
      series("Path", { c: "slaughter", x: "breeding", y: "whole herd" }, time),
      spectrum,
      roots("echo’s modulus"),
      series("Price of beef", { p: "" }, time),
    ],
  };
}
