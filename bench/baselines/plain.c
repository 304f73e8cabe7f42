/* The three simulation workloads, path by path on one thread, as a C programmer would write them.
   Each line of output is: workload, seconds a path, share of paths ruined. */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <time.h>

static __uint128_t lehmer = (__uint128_t)0x9e3779b97f4a7c15u << 64 | 1;

/* Lehmer's generator modulo 2^128, as a number strictly between 0 and 1. */
static inline double unit(void) {
  lehmer *= 0xda942042e4dd58b5u;
  return (int64_t)(lehmer >> 75 | 1) / 9007199254740992.0;
}

static inline double unit_exponential(void) { return -log(unit()); }

/* Marsaglia's polar method gives two at a time. */
static inline double gaussian(void) {
  static double pair[2];
  static int ready;
  if (ready == 0) {
    double x, y, square;
    do {
      x = 2 * unit() - 1;
      y = 2 * unit() - 1;
      square = x * x + y * y;
    } while (square >= 1);
    double stretch = sqrt(-2 * log(square) / square);
    pair[0] = x * stretch;
    pair[1] = y * stretch;
    ready = 2;
  }
  return pair[--ready];
}

/* A geometric count on 0, 1, ... with P(X >= k) = ratio^k. */
static inline int geometric(double ratio) { return (int)(log(unit()) * (1 / log(ratio))); }

/* alpha 0.5, exponential claims with mean 1, loading 20%, capital 10, 50 periods. */
static bool nginar_is_ruined(void) {
  double money = 10;
  for (int period = 1, claims = geometric(1 / 2.0); period <= 50; period++) {
    int offspring = geometric(1 / 3.0);
    for (; claims > 0; claims--) {
      money -= unit_exponential();
      offspring += geometric(1 / 3.0);
    }
    if ((money += 1.2) < 0) return true;
    claims = offspring;
  }
  return false;
}

/* The two-line book: 15 policies in a unit of time, volatility 3, capital 10, horizon 5. */
static bool multiline_is_ruined(void) {
  double money = 10;
  for (double time = 0;;) {
    double wait = unit_exponential() * (1 / 15.0);
    bool last = time + wait >= 5;
    double variance = 9 * (last ? 5 - time : wait);
    double before = money;
    money += sqrt(variance) * gaussian();
    /* The bridge touches zero with probability exp(-2 before money / variance). */
    double exponent = 2 * before * money / variance;
    if (exponent < 37 && exponent < unit_exponential()) return true;
    if (last) return false;
    time += wait;
    double kind = unit();
    if (kind < 10 / 15.0) {
      money += unit_exponential() - (kind < 1 / 15.0 ? 8 * unit_exponential() : 0);
    } else {
      money += 2 - (kind > 14 / 15.0 ? 7 * unit_exponential() : 0);
    }
    if (money < 0) return true;
  }
}

/* A claim with probability 0.3, of 1, 2 or 5; premium 1, capital 5, 100 periods. */
static bool binomial_is_ruined(void) {
  for (int period = 1, money = 5; period <= 100; period++) {
    double draw = unit();
    int claim = (draw > 0.7) + (draw > 0.85) + 3 * (draw > 0.94);
    if ((money += 1 - claim) < 0) return true;
  }
  return false;
}

int main(void) {
  struct {
    const char *name;
    bool (*is_ruined)(void);
    long paths;
  } workloads[] = {{"nginar", nginar_is_ruined, 1000000},
                   {"multiline", multiline_is_ruined, 1000000},
                   {"binomial", binomial_is_ruined, 8000000}};
  for (int w = 0; w < 3; w++) {
    long ruins = 0, paths = workloads[w].paths;
    clock_t began = clock();
    for (long path = 0; path < paths; path++) ruins += workloads[w].is_ruined();
    double seconds = (clock() - began) / (double)CLOCKS_PER_SEC;
    printf("%s %g %g\n", workloads[w].name, seconds / paths, ruins / (double)paths);
  }
}
