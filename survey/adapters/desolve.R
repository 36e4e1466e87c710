# deSolve. The orders are those of ?rkMethod: Qerr, and for a pair one more. It gives none for its
# dense output, which is therefore only claimed to converge.
suppressMessages(library(deSolve))
dyn.load(commandArgs(trailingOnly = TRUE))

methods <- setdiff(rkMethod(), c("ode23", "ode45"))
solvers <- c("lsoda", "lsode", "lsodes", "lsodar", "vode", "daspk", "radau")

variant <- function(name, orders, fields = "") {
  claims <- paste(sprintf('"%s": %d', names(orders), orders), collapse = ", ")
  sprintf('{"name": "%s", %s "claims": {"order": {%s}}}', name, fields, claims)
}

variants_of <- function(name) {
  method <- rkMethod(name)
  # Qerr of Heun's method is 1, where the table says "2nd order".
  order <- if (name == "rk2") 2 else method$Qerr
  # The implicit methods' iteration has a tolerance that cannot be set.
  if (isTRUE(method$implicit)) return(variant(name, c(time = order), '"noise": 1e-8,'))
  if (!method$varstep) return(variant(name, c(time = order)))
  c(variant(name, c(time = order + 1, embedded = order, dense = if (!is.null(method$densetype)) 1)),
    variant(paste0(name, ", adaptive"), c(time = order + 1), '"adaptive": true,'))
}

hello <- sprintf(
  '"name": "deSolve %s", "equation": "ode", "supports": ["source", "nonlinear", "system"], "variants": [%s]',
  packageVersion("deSolve"),
  paste(c(unlist(lapply(methods, variants_of)),
          variant("euler()", c(time = 1)), variant("rk4()", c(time = 4)),
          sapply(solvers, \(name) variant(name, c(time = 5)[name == "radau"], '"adaptive": true,'))),
        collapse = ", "))

run <- function(solver, task, times, ...) {
  solver(task$state, times, "slope", NULL, dllname = "desolve", initfunc = NULL, ...)
}

fixed <- function(task, method) {
  if (!method$varstep) return(run(rk, task, task$times, method = method, hini = 0))
  if (task$embedded) method[c("b1", "b2", "FSAL")] <- list(method$b2, method$b1, FALSE)
  if (length(task$outputs) == 0) method[c("densetype", "d")] <- NULL
  # So loose a tolerance accepts every step. Without dense output, each ends at the next time.
  step <- diff(task$times[1:2]) * if (length(task$outputs) > 0) 1 else 2
  times <- if (length(task$outputs) > 0) c(task$times[1], task$outputs, max(task$times)) else task$times
  run(rk, task, times, method = method, atol = 1e300, hini = step, hmax = step)
}

solve <- function(task) {
  name <- sub(",.*", "", task$variant)
  controlled <- \(solver, ...) run(solver, task, task$times, rtol = task$tolerance, atol = task$tolerance, maxsteps = 1e6, ...)
  result <- if (name %in% solvers) controlled(get(name))
            else if (endsWith(name, "()")) run(get(sub("()", "", name, fixed = TRUE)), task, task$times)
            else if (task$tolerance > 0) controlled(rk, method = name, hini = 1e-3)
            else fixed(task, rkMethod(name))
  t(tail(unclass(result), length(task$outputs) + 1)[, -1, drop = FALSE])
}

while (!is.null(task <- .Call("next_task", hello))) {
  .Call("reply", tryCatch(solve(task), error = conditionMessage, warning = conditionMessage))
}
