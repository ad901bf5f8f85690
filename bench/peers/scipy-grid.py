"""SciPy's BDF on second-order finite differences, for the requests that scipy-grid.ts describes."""

import json
import runpy
import sys
import time

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp

# Each side's nodes in an array whose rows run along x, and the direction across it.
SIDES = {
    "left": (np.s_[:, :1], 0),
    "right": (np.s_[:, -1:], 0),
    "bottom": (np.s_[:1, :], 1),
    "top": (np.s_[-1:, :], 1),
}
# The imaginary step that differentiates a formula to rounding (Squire and Trapp, 1998).
STEP = 1e-30


class TooSlow(Exception):
    pass


class Grid:
    """The equation on n by n equal cells. A node on a flux side has half a cell."""

    def __init__(self, formulas, n):
        self.formulas = formulas
        self.shape = (n + 1, n + 1)
        x, y = (np.linspace(*extent, n + 1) for extent in formulas["EXTENT"])
        self.x, self.y = x[None, :], y[:, None]
        self.widths = (x[1] - x[0], y[1] - y[0])
        self.capacity = self.everywhere(formulas["capacity"](self.x, self.y))

        identity = sparse.identity(n + 1)
        along = (lambda m: sparse.kron(identity, m), lambda m: sparse.kron(m, identity))
        difference = sparse.diags([-1.0, 1.0], [0, 1], (n, n + 1))
        divergence = -sparse.diags(np.r_[2, np.ones(n - 1), 2]) @ difference.T
        slope = sparse.csr_matrix(np.gradient(np.identity(n + 1), axis=0, edge_order=2))
        midpoints = ((x[None, 1:] + x[None, :-1]) / 2, self.y), (self.x, (y[1:, None] + y[:-1, None]) / 2)
        self.spreading, self.slopes = 0, []
        for d, (h, places) in enumerate(zip(self.widths, midpoints)):
            a = np.broadcast_arrays(formulas[f"diffusion{d}"](*places), *places)[0].ravel()
            self.spreading += along[d](divergence) @ sparse.diags(a / h**2) @ along[d](difference)
            self.slopes.append(along[d](slope / h).tocsr())
        self.spreading = self.spreading.tocsr()

        is_free = np.ones(self.shape, bool)
        for name in formulas["DIRICHLET"]:
            is_free[SIDES[name][0]] = False
        self.free = np.flatnonzero(is_free)

    def everywhere(self, values):
        return np.broadcast_to(values, self.shape).ravel()

    def on_side(self, name, t, u):
        nodes = SIDES[name][0]
        return self.formulas[name](self.x[0, nodes[1]][None, :], self.y[nodes[0]], t, u[nodes])

    def initial(self):
        return self.everywhere(self.formulas["initial"](self.x, self.y))[self.free]

    def filled(self, t, v):
        u = np.empty(self.shape)
        u.flat[self.free] = v
        for name in self.formulas["DIRICHLET"]:
            u[SIDES[name][0]] = self.on_side(name, t, u)
        return u

    def state(self, u):
        """The value, and the slopes if the source holds them."""
        slopes = self.slopes if self.formulas["HAS_SLOPES"] else []
        return [u, *((slope @ u.ravel()).reshape(self.shape) for slope in slopes)]

    def load(self, t, u, *slopes):
        """The source and the fluxes through the sides."""
        load = np.zeros_like(u) + self.formulas["source"](self.x, self.y, t, u, *slopes)
        for name, (nodes, d) in SIDES.items():
            if name not in self.formulas["DIRICHLET"]:
                load[nodes] += 2 / self.widths[d] * self.on_side(name, t, u)
        return load.ravel()

    def rate(self, t, v):
        u = self.filled(t, v)
        return ((self.spreading @ u.ravel() + self.load(t, *self.state(u))) / self.capacity)[self.free]

    def jacobian(self, t, v):
        state = [each + 0j for each in self.state(self.filled(t, v))]
        matrix = self.spreading
        for k, operator in enumerate([sparse.identity(self.capacity.size), *self.slopes][: len(state)]):
            nudged = [each + 1j * STEP * (j == k) for j, each in enumerate(state)]
            matrix = matrix + sparse.diags(self.load(t, *nudged).imag / STEP) @ operator
        return (sparse.diags(1 / self.capacity) @ matrix).tocsr()[self.free][:, self.free].tocsc()


def answer(formulas, cells, atol, rtol, times, samples, seconds):
    grid = Grid(formulas, cells)
    initial = grid.initial()
    start = time.perf_counter()

    def rate(t, v):
        if time.perf_counter() - start > seconds:
            raise TooSlow
        return grid.rate(t, v)

    try:
        result = solve_ivp(
            rate, (0, times[-1]), initial, "BDF", times, jac=grid.jacobian, atol=atol, rtol=rtol
        )
    except TooSlow:
        return None
    milliseconds = 1000 * (time.perf_counter() - start)
    if not result.success:
        return None
    stride = cells // (samples - 1)
    levels = [grid.filled(t, v)[::stride, ::stride] for t, v in zip(times, result.y.T)]
    return {"milliseconds": milliseconds, "values": np.ravel(levels).tolist()}


def main():
    formulas = runpy.run_path(sys.argv[1])
    for request in sys.stdin:
        print(json.dumps(answer(formulas, **json.loads(request))), flush=True)


if __name__ == "__main__":
    main()
