# Crank-Nicolson for u_t = D u_xx + source.
# Put your own scheme in advance, and say in supports and claims what it can do.
source("schemecheck.R")

advance <- function(task) {
  x <- task$grid[[1]]
  u <- task$state
  m <- length(x)
  inner <- 2:(m - 1)
  times <- task$times[-1]
  steps <- diff(task$times)
  low <- task$boundary[[1]][[1]]$value(x[1], times)
  high <- task$boundary[[1]][[2]]$value(x[m], times)
  ratios <- task$diffusion[[1]](x[1]) * steps / 2 / (x[2] - x[1])^2
  for (n in seq_along(times)) {
    r <- ratios[n]
    u[inner] <- u[inner] + r * (u[inner - 1] - 2 * u[inner] + u[inner + 1])
    if (!is.null(task$source)) u <- u + steps[n] * task$source(x, times[n] - steps[n] / 2)
    u[c(1, m)] <- c(low[n], high[n])
    # The Thomas algorithm for the rows (-r, 1 + 2 r, -r).
    pivots <- numeric(m)
    for (i in inner) {
      pivots[i] <- 1 / (1 + 2 * r - r * r * pivots[i - 1])
      u[i] <- (u[i] + r * u[i - 1]) * pivots[i]
    }
    for (i in rev(inner)) u[i] <- u[i] + r * pivots[i] * u[i + 1]
  }
  u
}

schemecheck_serve(
  advance,
  name = "solver",
  equation = "pde",
  dimensions = 1,
  supports = c("source", "box", "time-dependent-boundary", "nonuniform-steps"),
  claims = list(order = list(time = 2, space = 2), stability = "unconditional", exact = "reflection")
)
