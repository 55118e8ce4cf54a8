// The credit model's equilibrium path, by Newton's method on all its periods at once.
// As in lib, entry t of a path is [K, B, q]: the land and debt brought into period t + 1,
// and the price in that period. It starts with K and B at rest, and ends with q at rest.
{
  const lib = Lab.lib.credit;
  const LOG_PRECISION = 30; // factors of e, after which a deviation is lost in rounding
  const EXACT_HORIZON = 500; // periods in which even the slowest path is exact

  const [CONVERGED, STALLED] = [1e-10, 1e-7]; // Newton's step, as a share of the state
  const LOCATED = 1e-8; // of a limit, which is quoted to five figures

  /**
   * Improve `path` in place. Going backwards, find how each period's price must move with
   * the land and debt brought into it; then go forwards from the given land and debt.
   */
  const improve = ({ p, growth, rest, work }, path, size) => {
    const T = path.length / 3 - 1;
    let [onK, onB, shift, det] = [0, 0, 0, 1];
    for (let t = T - 1; t >= 0; t--) {
      const [i, w, a] = [3 * t, 11 * t, t ? p.a : p.a * (1 + size)];
      const next = lib.step(p, path[i], path[i + 1], path[i + 2], a);
      const J = lib.slopes(p, path[i], path[i + 1], path[i + 2], a);
      for (let j = 0; j < 3; j++) next[j] -= path[i + 3 + j];
      const pivot = J[8] - onK * J[2] - onB * J[5];
      shift = (onK * next[0] + onB * next[1] + shift - next[2]) / pivot;
      work[w + 8] = (onK * J[0] + onB * J[3] - J[6]) / pivot;
      onB = (onK * J[1] + onB * J[4] - J[7]) / pivot;
      onK = work[w + 8];
      for (let j = 0; j < 6; j++) work[w + j] = J[j];
      work[w + 6] = next[0];
      work[w + 7] = next[1];
      work[w + 9] = onB;
      work[w + 10] = shift;
      det *= pivot / growth;
    }
    let [dK, dB, change] = [0, 0, 0];
    for (let i = 0, w = 0; i < 3 * T; i += 3, w += 11) {
      const dq = work[w + 8] * dK + work[w + 9] * dB + work[w + 10];
      const land = work[w] * dK + work[w + 1] * dB + work[w + 2] * dq + work[w + 6];
      dB = work[w + 3] * dK + work[w + 4] * dB + work[w + 5] * dq + work[w + 7];
      dK = land;
      path[i + 2] += dq;
      path[i + 3] += dK;
      path[i + 4] += dB;
      change = Math.max(change, Math.abs(dK / rest[0]), Math.abs(dq / rest[2]));
    }
    return { change, det };
  };

  /** The path nearest to `guess`, and its determinant, which is nan if there is none. */
  const newton = (problem, guess, size) => {
    const path = guess.slice();
    for (let i = 0, previous = Infinity; i < 20; i++) {
      const { change, det } = improve(problem, path, size);
      const stalled = change >= previous / 2 && change < STALLED;
      if (change < CONVERGED || stalled) return { path, det };
      if (!(change < previous)) break;
      previous = change;
    }
    return { path, det: Number.NaN };
  };

  /** The room under the credit limit at t = 1, 2, …, with rounding forgiven. */
  const room = ({ p, rest }, path, size) => {
    const slack = new Float64Array(path.length / 3 - 1);
    for (let t = 0; t < slack.length; t++) {
      const [q, next] = [path[3 * t + 2], path[3 * t + 5]];
      const a = t ? p.a : p.a * (1 + size);
      slack[t] = lib.slack(p, t ? q : rest[2], q, next, a) + 4 * Number.EPSILON * q;
    }
    // If every farmer can plant, there is nobody left to breach it.
    return p.pi === 1 ? slack.fill(Infinity) : slack;
  };

  /** A margin to each obstacle. The first vanishes where two branches of paths meet. */
  const margins = (problem, { path, det }, size, strict) => {
    const least = lib.obstacles.slice(1).map(() => Infinity);
    for (let i = 0; i < path.length - 3; i += 3) {
      const x = path;
      const now = lib.margins(
        problem.p,
        x[i],
        x[i + 1],
        x[i + 2],
        x[i + 3],
        x[i + 4],
        x[i + 5],
      );
      for (let j = 0; j < least.length; j++) least[j] = Math.min(least[j], now[j]);
    }
    if (strict) least.push(Lab.algebra.extent(room(problem, path, size))[0]);
    return [det > 0 ? det * det : Number.NaN, ...least];
  };

  /** Grow the shock from zero towards `size`, aiming each stride at the first obstacle. */
  const follow = (problem, size, T, strict) => {
    const flat = new Float64Array(3 * T + 3).map((_, i) => problem.rest[i % 3]);
    const task = { ...problem, work: new Float64Array(11 * T) };
    const atRest = { path: flat, det: improve(task, flat.slice(), 0).det };
    let [reached, stride, path] = [0, size, flat];
    let before = margins(task, atRest, 0, strict);
    while (reached !== size) {
      const target =
        Math.abs(stride) < Math.abs(size - reached) ? reached + stride : size;
      const shortest = Math.max(LOCATED * Math.abs(reached), 1e-15);
      const found = newton(task, path, target);
      const after = margins(task, found, target, strict);
      const broken = after.findIndex((margin) => !(margin >= 0));
      const zeros = before.map((old, j) =>
        after[j] < old && after[0] > 0 ? old / (old - after[j]) : Infinity,
      );
      stride = Math.abs(target - reached);
      if (broken < 0) {
        [reached, path, before] = [target, found.path, after];
        stride *= Math.min(0.99 * (Math.min(...zeros) - 1), 2);
      } else if (stride > 2 * shortest) {
        stride *= Math.min(0.99 * Math.min(...zeros), 0.5);
      } else {
        return { reached, path, obstacle: lib.obstacles[broken] };
      }
      stride = Math.sign(size) * Math.max(stride, shortest);
    }
    return { reached, path };
  };

  /** A solver for the economy `p`, whose roots at rest are `roots`. */
  Lab.saddle = (p, roots) => {
    const [q, K, B] = lib.steadyState(p);
    const [growth, slowest] = roots.map(Lab.algebra.modulus);
    const decay = Math.max(-Math.log(Math.max(slowest, 0.5)), 0);
    const problem = { p, growth, rest: [K, B, q] };

    /** The path for `size`, or for the nearest size that has one, within the limit if `strict`. */
    const reach = (size, periods, strict) => {
      // A slow path need not be followed home: an error at its far end is discounted.
      const enough =
        Math.max(periods, EXACT_HORIZON) + LOG_PRECISION / (decay + Math.log(growth));
      for (let T = Math.min(LOG_PRECISION / decay, enough); T <= lib.longest; ) {
        const found = follow(problem, size, Math.ceil(T), strict);
        const left =
          Math.abs(found.path.at(-3) / K - 1) + Math.abs(found.path.at(-6) / K - 1);
        if (T === enough || left < 1e-12 / (growth - 1)) return found;
        T = Math.min(2 * T, enough);
      }
      throw new RangeError("the response is too slow to follow: raise π or R");
    };
    return { reach, room: (path, size) => room(problem, path, size) };
  };
}
