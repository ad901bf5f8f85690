/** ‖G(t)‖₁ ≤ kappa0 · e^(−gamma·t). A negative gamma allows growth. */
export interface DecayBound {
  readonly kappa0: number;
  readonly gamma: number;
}

/** ‖∂ₜᵖG(t)‖₁ ≤ φₚ(t) = (κₚ/tᵖ + κₚ′) e^(−γt) for p = 0, 1, 2. An unknown κₚ is Infinity. */
export interface GreenBound extends DecayBound {
  readonly kappa1: number;
  readonly kappa2: number;
  readonly kappa1Prime: number;
  readonly kappa2Prime: number;
}

/** The constants behind a problem's theorem bounds. Each step takes the least of the sets. */
export interface GreenConstants {
  readonly origin: 'typed' | 'derived';
  /** `basis` says in one sentence why the set holds. */
  readonly sets: readonly (GreenBound & { readonly basis: string })[];
}
