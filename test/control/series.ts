// Series for some of the stored problems, which share no code with the solver.
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);

/** u_x(0, t) = 4 Σ e^(−k²π²t) over odd k. */
export function quenchSlope(t: number) {
  return upTo(200).reduce((sum, n) => sum + 4 * Math.exp(-(((2 * n - 1) * Math.PI) ** 2) * t), 0);
}

/** u = 20 + (g − 20)·x/L + Σ bₖ(t) sin(kπx/L), with g = 10 + 8 sin ωt. */
export function dailyWall(times: number[], x: number[]) {
  const [length, diffusion, omega] = [0.3, 7e-7, (2 * Math.PI) / 86400];
  const modes = upTo(200);
  const amplitudes = times.map((t) =>
    modes.map((k) => {
      const rate = diffusion * ((k * Math.PI) / length) ** 2;
      const fading = Math.exp(-rate * t);
      const forced = rate * (Math.cos(omega * t) - fading) + omega * Math.sin(omega * t);
      const ramp = (2 * (-1) ** (k + 1)) / (k * Math.PI);
      return ramp * (10 * fading - (8 * omega * forced) / (rate ** 2 + omega ** 2));
    }),
  );
  const sines = modes.map((k) => x.map((at) => Math.sin((k * Math.PI * at) / length)));
  return new Matrix(amplitudes)
    .mmul(new Matrix(sines))
    .to2DArray()
    .map((row, j) =>
      row.map((v, i) => v + 20 + ((8 * Math.sin(omega * times[j]) - 10) * x[i]) / length),
    );
}

/** Galerkin's method in sin(kπ(1 + x)/2), with each eigenmode integrated by the midpoint source. */
export function pulseHistory(times: number[], x: number[]) {
  const modes = upTo(48);
  const entry = (k: number, m: number) => {
    if (k === m) return ((k * Math.PI) / 2) ** 2 + 6;
    return (k + m) % 2 === 0 ? 0 : (-5 * 16 * k * m) / (Math.PI * (k * k - m * m)) ** 2;
  };
  const operator = new Matrix(modes.map((k) => modes.map((m) => entry(k, m))));
  const { realEigenvalues: rates, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(
    operator,
  );
  const bump = Matrix.rowVector(modes.map((k) => (k % 2) * (32 / (k * Math.PI) ** 3)));
  const load = bump.mmul(vectors).getRow(0);

  const substeps = 16;
  let level = vectors.getRow(0);
  const amplitudes = times.map((end, j) => {
    const tau = (end - (times[j - 1] ?? 0)) / substeps;
    for (let s = substeps; s > 0; s--) {
      const pulse = 50 * Math.exp(-(((end - (s - 0.5) * tau - 0.7) / 0.02) ** 2));
      level = level.map(
        (b, m) => b + Math.expm1(-rates[m] * tau) * (b - (pulse * load[m]) / rates[m]),
      );
    }
    return level;
  });
  const sines = modes.map((k) => x.map((at) => Math.sin((k * Math.PI * (1 + at)) / 2)));
  return new Matrix(amplitudes).mmul(vectors.transpose().mmul(new Matrix(sines))).to2DArray();
}
