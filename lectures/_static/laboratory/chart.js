// Axes and marks, as SVG. Only numbers and the page's own words go into the markup.
{
  const { extent } = Lab.algebra;
  const { short, figures } = Lab.text;
  const MARGIN = { left: 48, right: 12, top: 6, bottom: 33 };
  const FAR = 1e4; // pixels: further out, browsers stop drawing a line

  /** Text is slow to lay out, so leave alone what has not changed. */
  const fill = (element, markup) => {
    if (element.markup !== markup) element.innerHTML = markup;
    element.markup = markup;
  };

  /** Round numbers and their labels: the coarsest that nearly fill the `room`. */
  const ticks = ([low, high], room) => {
    const unit = 10 ** Math.floor(Math.log10((high - low) / Math.max(room, 3)));
    const every = (step) => {
      const first = Math.ceil(low / step - 1e-9);
      const length = Math.floor(high / step + 1e-9) - first + 1;
      const values = Array.from({ length }, (_, i) => (first + i) * step);
      return values.map((x) => [x, short(x, figures(x, step))]);
    };
    const enough = ({ length }) => length >= Math.max(0.6 * room, 2);
    return [10, 5, 2].map((n) => every(n * unit)).find(enough) ?? every(unit);
  };

  /**
   * Limits with room for all of `wanted`, and for each of the `groups` that lies near it.
   * The `old` ones stay while they fit, so that a change in size can be seen.
   */
  const limits = (wanted, groups = [], old = undefined) => {
    const sane = (x) => Math.abs(x) < 1e150;
    let [low, high] = extent(wanted.filter(sane));
    if (low > high) [low, high] = [0, 0];
    const near = (x) => Math.abs(x - (low + high) / 2) < 1.6 * (high - low);
    [low, high] = extent([
      low,
      high,
      ...groups.filter((all) => all.every(near)).flat(),
    ]);
    const span = high - low > 1e-9 * Math.abs(high) + 1e-100 ? high - low : 0;
    if (old && old[0] <= low && high <= old[1] && span > 0.55 * (old[1] - old[0]))
      return old;
    const pad = 0.08 * span || 0.1 * Math.abs(high) || 1;
    return [low - pad, high + pad];
  };

  /** Marks are added in order, and `show` puts them on the page. */
  const axes = ({ svg, width, height }, options) => {
    const { top } = MARGIN;
    // With little height, a short name shares the line of its ticks.
    const low = height < 150 && options.xName.length < 8;
    const h = height - top - (low ? 18 : MARGIN.bottom);
    // The margin widens for long numbers.
    const letters = (options.yTicks ? [] : ticks(options.y, h / 36)).map(
      ([, words]) => words.length,
    );
    const left = Math.max(MARGIN.left, 20 + 7 * Math.max(...letters));
    const w = width - left - MARGIN.right;
    let { x: xs, y: ys, xName, yName } = options;
    if (options.square) {
      const side = Math.min(w, h);
      [xs, ys] = [xs.map((x) => (x * w) / side), ys.map((y) => (y * h) / side)];
    }
    // A name that is too long for its axis loses its last words.
    if (6 * yName.length > h) yName = yName.split(/ from| per/)[0];
    const pixel = (share, size) =>
      Math.round(10 * Math.max(-FAR, Math.min(FAR, share * size))) / 10;
    const X = (x) => pixel((x - xs[0]) / (xs[1] - xs[0]), w);
    const Y = (y) => pixel((ys[1] - y) / (ys[1] - ys[0]), h);
    const at = ([x, y]) => `${X(x)} ${Y(y)}`;
    const trace = (points, each) =>
      points.map((p) => (Number.isNaN(p[0] + p[1]) ? "" : each(at(p)))).join("");
    const text = (x, y, kind, words) =>
      `<text x="${x}" y="${y}" class="${kind}">${words}</text>`;
    const [marks, labels] = [[], []];
    const path = (d, kind) => d && marks.push(`<path class="${kind}" d="${d}"/>`);
    const inside = ([x, y]) => xs[0] <= x && x <= xs[1] && ys[0] <= y && y <= ys[1];

    return {
      ...{ xs, ys, w, h, X, Y, inside, path },
      line(points, kind) {
        path(trace(points, (xy) => `L${xy}`).replace("L", "M"), kind);
      },
      dots(points, kind) {
        const dot = (xy) => `M${xy}h0`;
        path(trace(points, dot), `dots ${kind}`);
      },
      crosses(points, kind) {
        const cross = (xy) => `M${xy}m-4-4l8 8m-8 0l8-8`;
        path(trace(points, cross), `crosses ${kind}`);
      },
      level: (y, kind) => path(`M0 ${Y(y)}H${w}`, kind),
      upright: (x, kind) => path(`M${X(x)} 0V${h}`, kind),
      circle: ([x, y], r, kind) =>
        marks.push(`<circle cx="${X(x)}" cy="${Y(y)}" r="${r}" class="${kind}"/>`),
      /** An arrowhead halfway from a to b. */
      arrow(a, b, kind) {
        const turn = (Math.atan2(Y(b[1]) - Y(a[1]), X(b[0]) - X(a[0])) * 180) / Math.PI;
        const place = `translate(${at([(a[0] + b[0]) / 2, (a[1] + b[1]) / 2])}) rotate(${turn})`;
        marks.push(
          `<path class="arrow ${kind}" d="M5 0l-9-4v8z" transform="${place}"/>`,
        );
      },
      /** Words beside a point, moved by dx and dy pixels and kept inside the frame. */
      label([x, y], words, dx = 0, dy = 0, kind = "") {
        const half = 3.1 * words.length + 3;
        const across = Math.max(half, Math.min(w - half, X(x) + dx));
        const down = Math.max(11, Math.min(h - 4, Y(y) + dy + 4));
        labels.push(text(across, down, `label ${kind}`, words));
      },
      show() {
        const along = options.xTicks ?? ticks(xs, w / 60);
        const up = options.yTicks ?? ticks(ys, h / 36);
        const notches = [
          ...along.map(([x]) => `M${X(x)} ${h}v4`),
          ...up.map(([y]) => `M0 ${Y(y)}h-4`),
        ];
        const [plot, frame] = svg.children;
        const place = { x: left, y: top, width: w, height: h };
        for (const key in place) plot.setAttribute(key, place[key]);
        fill(plot.firstChild, marks.join(""));
        fill(plot.lastChild, labels.join(""));
        fill(
          frame,
          `<g transform="translate(${left} ${top})">
          <path class="axis" d="M0 0V${h}H${w}${notches.join("")}"/>
          ${along.map(([x, words]) => text(X(x), h + 15, "tick x", words)).join("")}
          ${up.map(([y, words]) => text(-6, Y(y) + 4, "tick y", words)).join("")}
          ${low ? text(-7, h + 15, "y", xName) : text(w / 2, h + 29, "", xName)}
          <g transform="rotate(-90)">${text(-h / 2, 10 - left, "", yName)}</g></g>`,
        );
      },
      /** The point under a pointer, kept in the frame and rounded to about a pixel. */
      under({ clientX, clientY }) {
        const toPixels = svg.getScreenCTM().inverse();
        const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toPixels);
        const shares = [(x - left) / w, 1 - (y - top) / h];
        return [xs, ys].map(([low, high], i) => {
          const value = low + (high - low) * Math.max(0, Math.min(1, shares[i]));
          const unit = 10 ** Math.floor(Math.log10((high - low) / 150));
          return Number((Math.round(value / unit) * unit).toPrecision(12));
        });
      },
    };
  };

  Lab.chart = { axes, limits, fill };
}
