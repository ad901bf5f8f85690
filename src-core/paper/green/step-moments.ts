/**
 * The integrals of the paper's §2 for a step of length 1 that ends q before the final time.
 * The variable v is the time left in the step.
 */
export interface StepMoments {
  /** ∫₀¹ 1/(q + v) dv */
  readonly theta: number;
  /** ∫₀¹ v/(q + v) dv */
  readonly rho: number;
  /** ∫₀¹ v(1 − v)/(q + v) dv */
  readonly mu1: number;
  /** ∫₀¹ v²(1 − v)/(q + v) dv */
  readonly mu2: number;
  /** ∫₀¹ v(1 − v)/(2(q + v)²) dv */
  readonly muStar: number;
  /** ∫₀¹ v(1 − v)|1 − 2v|/(12(q + v)²) dv */
  readonly sigmaStar: number;
}

/** Below this q the closed forms lose under two digits; above it the series gains 0.6 a term. */
const SERIES_FROM = 0.5;

const LAST_STEP: StepMoments = {
  theta: Infinity,
  rho: 1,
  mu1: 1 / 2,
  mu2: 1 / 6,
  muStar: Infinity,
  sigmaStar: Infinity,
};

/** The moments for q = (T − tⱼ)/τⱼ ≥ 0. */
export function stepMoments(q: number): StepMoments {
  if (q === 0) return LAST_STEP;
  return q < SERIES_FROM ? closedForms(q) : midpointSeries(q);
}

function closedForms(q: number): StepMoments {
  const theta = Math.log1p(q) - Math.log(q);
  const mu1 = 1 / 2 - q * ((1 + q) * theta - 1);
  const u = 1 / (1 + 2 * q) ** 2;
  const b = (-Math.log(4 * q * (1 + q) * u) / u - 1) / u;
  return {
    theta,
    rho: 1 - q * theta,
    mu1,
    mu2: 1 / 6 - q * mu1,
    muStar: (q + 1 / 2) * theta - 1,
    sigmaStar: (u * ((3 - u) * b - 1)) / 24,
  };
}

/**
 * About the step's midpoint, 1/(q + v) = 2h/(1 − hy) with y = 1 − 2v and h = 1/(1 + 2q). With
 * u = h², every moment follows from aₙ = Σ uᵏ/(2n + 2k + 1) and b = Σ uᵏ/(k + 2).
 */
function midpointSeries(q: number): StepMoments {
  const h = 1 / (1 + 2 * q);
  const u = h * h;
  let a2 = 1 / 5;
  let b = 1 / 2;
  for (let k = 1, power = u; power > Number.EPSILON; k++, power *= u) {
    a2 += power / (2 * k + 5);
    b += power / (k + 2);
  }
  const a1 = 1 / 3 + u * a2;
  const a0 = 1 + u * a1;
  return {
    theta: 2 * h * a0,
    rho: h * (a0 - h * a1),
    mu1: (h / 2) * (a0 - a1),
    mu2: (h / 4) * (a0 - a1 - h * (a1 - a2)),
    muStar: u * a1,
    sigmaStar: (u * ((3 - u) * b - 1)) / 24,
  };
}
