# The two exact workloads with the R package actuar, in the classical model with one claim in a unit
# of time. Each line of output is: workload, the median seconds of five warm runs, one value.
library(actuar, warn.conflicts = FALSE)

# Erlang(20) claims with mean 1 and premium rate 1.2, at capitals 0.1 to 100. Gives psi(10).
erlang_curve <- function() {
  psi <- ruin(claims = "Erlang", par.claims = list(shape = 20, rate = 20),
              wait = "exponential", par.wait = list(rate = 1), premium.rate = 1.2)
  psi((1:1000) / 10)[100]
}

# Lomax(3, 2) claims and premium rate 1.25, at capitals 1 to 1000. Gives psi(1000). The largest loss
# is a geometric sum of Lomax(2, 2) ladder heights; a step of 1/4 would miss the accuracy of 1e-4.
lomax_curve <- function() {
  h <- 0.125
  heights <- discretize(ppareto(x, shape = 2, scale = 2), from = 0, to = 1001, step = h,
                        method = "unbiased", lev = levpareto(x, shape = 2, scale = 2))
  largest_loss <- suppressWarnings(
    aggregateDist(method = "recursive", model.freq = "geometric", prob = 1 - 1 / 1.25,
                  model.sev = heights, x.scale = h, maxit = 1001 / h, tol = 0))
  capitals <- 1:1000
  (1 - 0.5 * largest_loss(capitals - h) - 0.5 * largest_loss(capitals))[1000]
}

workloads <- list("erlang-curve" = erlang_curve, "lomax-curve" = lomax_curve)
for (name in names(workloads)) {
  value <- workloads[[name]]()
  seconds <- median(replicate(5, system.time(workloads[[name]]())[["elapsed"]]))
  cat(sprintf("%s %g %.12g\n", name, seconds, value))
}
