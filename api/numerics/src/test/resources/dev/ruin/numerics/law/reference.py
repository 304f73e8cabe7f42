"""Writes reference.csv: python3 reference.py > reference.csv

Every value is an integral or sum of the law's survival function, taken by mpmath at 30 digits, so
none shares a closed form with the Java code. The names are those of Examples.java.
"""
from functools import cache

import mpmath
from mpmath import erfc, exp, expm1, gammainc, inf, log, mp, mpc, mpf, sqrt
from mpmath.calculus.quadrature import GaussLegendre

mp.dps = 30


def gamma(shape, scale):
    upper = lambda z: gammainc(shape, z, inf, regularized=True)
    lower = lambda z: gammainc(shape, 0, z, regularized=True)
    return lambda x: 1 - lower(x / scale) if x / scale < shape + 5 else upper(x / scale)


def lognormal(mu, sigma):
    return lambda x: erfc((log(x) - mu) / sigma / sqrt(2)) / 2 if x > 0 else mpf(1)


def weibull(shape, scale):
    return lambda x: exp(-((x / scale) ** shape))


def pareto(shape, scale, least=0):
    return lambda x: (scale / (scale + max(x - least, mpf(0)))) ** shape


def phases(initial, rates):
    roots, right = mp.eig(mp.matrix(rates))
    left, ends = mp.matrix([initial]) * right, right**-1 * mp.ones(len(initial), 1)
    return lambda x: sum(left[i] * ends[i] * exp(r * x) for i, r in enumerate(roots)).real


def layer(survival, deductible, limit=inf):
    return lambda x: survival(x + deductible) if x < limit else mpf(0)


def geometric(mean):
    return lambda x: (1 - mpf(1) / mean) ** mp.floor(x)


CYCLE = phases([0.5, 0.25, 0.25], [[-3, 2.5, 0], [0, -2, 2], [1, 0, -1.5]])
STIFF = phases([1, 0], [[-1e6, 5e5], [0, -0.001]])
STEPS = [k + 0.5 for k in range(20)]

# name: survival function, where it is not smooth (the last is its end), amounts, exponents, moments
LAWS = {
    "exponential": (gamma(1, 2), [inf], [1e-9, 1, 1300], [-50, 1e-9, 0.45], 2),
    "erlang": (gamma(3, 0.5), [inf], [1e-4, 2, 9.5, 300], [-3, 1e-7, 1.5], 2),
    "gamma-pole": (gamma(0.3, 4), [inf], [1e-12, 3, 43, 2000], [-3, 0.2], 2),
    "gamma-narrow": (gamma(400.5, 0.0025), [0.8, 1, 1.2, 1.4, inf], [0.7, 1, 1.23, 2.5], [-3, 2], 2),
    "lognormal": (lognormal(0.5, 1.2), [inf], [1e-3, 2, 90, 1e14], [-300, -0.5, -1e-8], 2),
    "lognormal-narrow": (lognormal(0, 0.01), [0.9, 0.97, 1, 1.03, 1.1, inf], [0.95, 1.1], [-2], 2),
    "weibull-heavy": (weibull(0.4, 1), [inf], [1e-9, 2, 1e6], [-40, -1e-6], 2),
    "weibull-light": (weibull(1.5, 2), [inf], [0.01, 2, 120], [-4, 1e-8, 0.7, 3], 2),
    "lomax": (pareto(3.5, 2), [inf], [1e-7, 1, 1e30], [-2, -1e-7], 2),
    "lomax-no-mean": (pareto(0.8, 2), [inf], [1e-7, 1, 1e30], [-2, -1e-7], 0),
    "pareto1": (pareto(1.7, 1.5, 1.5), [1.5, inf], [1, 2, 1e9], [-20, -0.01], 1),
    "uniform": (lambda x: min(max((3 - x) / 2, 0), 1), [1, 3], [0.5, 2, 2.999], [-9, 1e-8, 0.4, 30], 2),
    "cycle": (CYCLE, [inf], [1e-6, 2, 1500], [-5, 1e-8, 0.25], 2),
    "stiff": (STIFF, [inf], [1e-7, 1, 5e5], [-5, 1e-10, 0.0009], 2),
    "cycle-deductible": (layer(CYCLE, 2), [inf], [1, 90], [-5, 0.25], 2),
    "cycle-limited": (layer(CYCLE, 1, 9), [9], [1, 8.99], [-5, 1e-8, 2], 2),
    "erlang-deductible": (layer(gamma(3, 0.5), 1), [inf], [0.5, 90], [-5, 1.5], 2),
    "gamma-deductible": (layer(gamma(2.5, 1), 3), [inf], [0.5, 90], [-5, 1e-8, 0.95], 2),
    "gamma-pole-limited": (layer(gamma(0.3, 4), 0, 10), [10], [0.5, 9.9], [-5, 1e-8, 1], 2),
    "exponential-limited": (layer(gamma(1, 2), 0, 30), [30], [0.5, 29], [-5, 0.5, 2], 2),
    "lognormal-limited": (layer(lognormal(0.5, 1.2), 0.5, 200), [200], [1, 199.9], [-1, 1e-9, 0.1], 2),
    "lomax-limited": (layer(pareto(0.8, 2), 0, 1e6), [1e6], [3, 999999], [-1, 1e-13, 2e-5], 2),
    "pareto1-layer": (layer(pareto(1.7, 1.5, 1.5), 1, 50), [0.5, 50], [0.2, 7], [-30, 0.3], 2),
    "lomax-deductible": (layer(pareto(3.5, 2), 4), [inf], [1, 1e9], [-0.1], 2),
    "uniform-layer": (layer(lambda x: min(max((3 - x) / 2, 0), 1), 1.5, 1), [1], [0.5], [-2, 3], 2),
    "geometric": (geometric(1.25), list(range(1, 90)), [0.5, 1, 7.5], [-3, 1e-9, 0.8], 2),
    "geometric-layer": (layer(geometric(7), 2.5, 20), STEPS + [20], [0.2, 3.5, 19.7], [-3, 1e-9, 0.5], 2),
    "mixture": (
        lambda x: 0.5 * gamma(1, 2)(x) + 0.25 * pareto(3.5, 2)(x) + (0.25 if x < 3 else 0),
        [3, inf], [1, 3, 500], [-2, -1e-7], 2),
}


RULE = GaussLegendre(mp).calc_nodes(4, mp.prec)


def integral(f, start, breaks):
    """From the start to the last break, by a 24-point rule on panels that grow until f dies out."""
    first = min(mpf(10) ** -10, mpf(breaks[-1]) / 10**10)
    total, a = mpf(0), mpf(start)
    while a < breaks[-1]:
        gone = a - start
        width = max(gone * (0.5 if 0.1 < gone < 100 else 3), first, a / 10**15)
        b = min([a + width] + [mpf(edge) for edge in breaks if edge > a])
        part = (b - a) / 2 * sum(w * f((a + b) / 2 + (b - a) / 2 * x) for x, w in RULE)
        total, a = total + part, b
        if gone > 100 and abs(part) <= 1e-22 * abs(total):
            break
    return total


def row(name, function, argument, value):
    print(name, function, argument, mp.nstr(mpf(value), 17), sep=",")


print(f"# Written by reference.py with mpmath {mpmath.__version__}: law, function, argument, value")
for name, (S, breaks, amounts, exponents, moments) in LAWS.items():
    S = cache(S)
    for x in [0] + amounts:
        row(name, "survival", x, S(mpf(x)))
        if x > 0:
            row(name, "limitedMean", x, integral(S, 0, [b for b in breaks if b < x] + [x]))
        if moments > 0:
            row(name, "stopLoss", x, integral(S, x, breaks))
        if moments > 1:
            row(name, "secondStopLoss", x, integral(lambda y: 2 * (y - x) * S(y), x, breaks))
    for r in exponents:
        excess = integral(lambda y: r * exp(r * y) * S(y), 0, breaks)
        row(name, "mgfMinusOne", r, excess)
        row(name, "mgf", r, 1 + excess)
        row(name, "mgfSlope", r, integral(lambda y: (1 + r * y) * exp(r * y) * S(y), 0, breaks))
    z = mpc(-1, 2)
    mgf = 1 + integral(lambda y: z * exp(z * y) * S(y), 0, breaks)
    row(name, "mgfReal", 2, mgf.real)
    row(name, "mgfImaginary", 2, mgf.imag)
