# Returns what the client read from a request, in the order that clients.test.ts expects.
source(file.path(Sys.getenv("PYTHONPATH"), "schemecheck.R"))

schemecheck_serve(equation = "pde", dimensions = 3, solve = function(task) {
  cat("unfinished line")
  if (identical(task$tolerance, 1)) stop('a "bad" tolerance')
  if (identical(task$tolerance, 2)) schemecheck_decline("too long")
  if (!is.null(task$parts)) {
    levels <- list(task$rhs(0.5, task$state), c(NA, -Inf))
    return(list(state = task$parts[[2]](0.5, task$state), levels = levels))
  }
  at <- function(f, ...) f(0.3, 0.6, 0.9, ...)
  sides <- task$boundary[[2]]
  kind <- match(task$boundary[[3]][[2]]$kind, c("dirichlet", "neumann", "robin", "periodic")) - 1
  c(at(task$source, 0.5), at(task$reaction, 0.5, 2), at(task$diffusion[[3]]), at(task$velocity[[2]]),
    at(sides[[1]]$value, 0.5), sides[[1]]$coefficient, at(sides[[2]]$laplacian, 0.5), kind,
    task$caputo, task$hyperdiffusion, task$memory$weight, task$memory$exponent, task$tolerance,
    task$grid[[3]][2], task$grids[[2]][[2]][2], task$times[2], length(task$grid), task$state[2, 3, 1])
})
