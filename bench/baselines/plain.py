"""The workloads of plain.c on NumPy arrays of paths, with the same output."""
import time
from typing import Callable

import numpy as np

BATCH = 20_000
BATCHES = 10
generator = np.random.default_rng(1)


def nginar_survivors() -> int:
    money = np.full(BATCH, 10.0)
    claims = generator.negative_binomial(1, 1 / 2, BATCH)
    for _ in range(50):
        money = money + 1.2 - generator.standard_gamma(claims)
        solvent = money >= 0
        money = money[solvent]
        claims = generator.negative_binomial(1 + claims[solvent], 2 / 3)
    return money.size


def multiline_survivors() -> int:
    money, now, survivors = np.full(BATCH, 10.0), np.zeros(BATCH), 0
    while money.size:
        size = money.size
        then = np.minimum(now + generator.standard_exponential(size) / 15, 5)
        variance = 9 * (then - now)
        diffused = generator.standard_normal(size) * np.sqrt(variance) + money
        untouched = 2 * money * diffused > variance * generator.standard_exponential(size)
        ended = then == 5
        survivors += np.count_nonzero(untouched & ended)
        kind = generator.random(size)
        premium = np.where(kind < 10 / 15, generator.standard_exponential(size), 2.0)
        claim_mean = (kind < 1 / 15) * 8 + (kind > 14 / 15) * 7
        money = diffused + premium - claim_mean * generator.standard_exponential(size)
        open_paths = untouched & ~ended & (money >= 0)
        money, now = money[open_paths], then[open_paths]
    return survivors


def binomial_survivors() -> int:
    money = np.full(BATCH, 5, np.int16)
    lowest = money.copy()
    for _ in range(100):
        draw = generator.random(BATCH)
        money += 1
        money -= (draw > 0.7).view(np.int8) + (draw > 0.85) + 3 * (draw > 0.94).view(np.int8)
        np.minimum(lowest, money, out=lowest)
    return np.count_nonzero(lowest >= 0)


def report(name: str, survivors: Callable[[], int]) -> None:
    began = time.process_time()
    alive = sum(survivors() for _ in range(BATCHES))
    paths = BATCH * BATCHES
    print(name, (time.process_time() - began) / paths, 1 - alive / paths)


report("nginar", nginar_survivors)
report("multiline", multiline_survivors)
report("binomial", binomial_survivors)
