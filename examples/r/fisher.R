# Fisher's equation as declared equations: central differences on nodes, and Heun's method.
#   schemecheck validate -- Rscript fisher.R
source("../../clients/schemecheck.R")

advance <- function(task) {
  n <- task$cells
  x <- (0:n) / n
  inner <- 2:n
  p <- task$parameters
  rate <- function(u, t) {
    p$D * n^2 * diff(u, differences = 2) + p$r * u[inner] * (1 - u[inner]) + task$source$u(x[inner], t)
  }
  with_ends <- function(inside, ends) c(ends[1], inside, ends[2])
  u <- task$initial$u(x)
  for (k in seq_along(task$times)[-1]) {
    t <- task$times[k]
    dt <- t - task$times[k - 1]
    ends <- task$boundary$u$value(c(0, 1), t)
    first <- rate(u, t - dt)
    guess <- with_ends(u[inner] + dt * first, ends)
    u <- with_ends(u[inner] + dt / 2 * (first + rate(guess, t)), ends)
  }
  list(u = list(points = x, values = u))
}

schemecheck_serve(
  advance,
  name = "fisher",
  equation = "declared",
  model = list(
    domain = list(c(0, 1)),
    fields = list(u = list(range = c(0.2, 0.8))),
    parameters = list(D = list(range = c(0.01, 0.03)), r = list(range = c(1, 2), off = 0)),
    equations = list(u = "u_t = D*u_xx + r*u*(1 - u)"),
    step = "min(0.4*dx^2/D, 0.2)"
  ),
  claims = list(order = list(time = 2, space = 2))
)
