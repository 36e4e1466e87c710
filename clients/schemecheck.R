# The solver protocol of schemecheck for R, with the package jsonlite. Copy this file beside your
# solver, and run that with Rscript.
#
#   source("schemecheck.R")
#   schemecheck_serve(solve, name = "euler", equation = "ode", claims = list(order = list(time = 1)))
#
# It answers requests until the input ends. The named arguments are the fields of the hello.
#
# solve(task) returns the state at the last time, or a list with `state` and the `levels` or
# `outputs` that are asked for, as lists. For declared equations it returns a list with an entry for
# each field: `values`, and `points` as a list with a vector for each axis; also `weights` and
# `widths`. To decline a step as too large, call schemecheck_decline("why").
#
# task has the fields of the request and of its problem, and NULL for those that are absent. A PDE's
# state is indexed [i, j, k] by x, y and z. Expressions are functions of vectors: of the coordinates,
# then t, then u, as task$source(x, y, t), task$diffusion[[1]](x, y) and
# task$boundary[[axis]][[side]]$value(x, y, t). An ODE has task$rhs(t, w), which is the sum of
# task$parts[[j]](t, w).
#
# MIT licence.

schemecheck_decline <- function(message) {
  stop(structure(list(message = message), class = c("step_too_large", "error", "condition")))
}

schemecheck_serve <- local({
  FUNCTIONS <- c("+", "-", "*", "/", "(", "pi", "sin", "cos", "tanh", "exp", "log", "sqrt", "abs")
  ARITHMETIC <- list2env(c(mget(FUNCTIONS, baseenv()), pow = `^`), parent = emptyenv())
  # R cannot tell a list of one from its entry.
  LISTS <- c("state", "values", "weights", "dimensions", "points", "supports", "requires", "implicit",
             "exact", "periodic", "varies", "conserves")

  decoded <- function(text) simplified(jsonlite::parse_json(text))

  simplified <- function(value) {
    if (!is.list(value)) return(if (is.integer(value)) as.numeric(value) else value)
    is_numbers <- is.null(names(value)) && length(value) > 0 && is.numeric(value[[1]])
    if (is_numbers) as.numeric(unlist(value)) else lapply(value, simplified)
  }

  # jsonlite writes at most 15 digits.
  encoded <- function(value, key = "") {
    if (is.null(value)) return("null")
    if (is.list(value) && !is.null(names(value))) {
      entries <- paste0(texts_of(names(value)), ":", mapply(encoded, value, names(value)))
      return(paste0("{", paste(entries, collapse = ","), "}"))
    }
    items <- if (is.list(value)) vapply(value, encoded, "") else texts_of(value)
    is_list <- is.list(value) || length(value) != 1 || key %in% LISTS || inherits(value, "AsIs")
    if (is_list) paste0("[", paste(items, collapse = ","), "]") else items
  }

  texts_of <- function(values) {
    if (is.numeric(values)) return(ifelse(is.na(values), "NaN", sprintf("%.17g", as.numeric(values))))
    vapply(values, function(one) as.character(jsonlite::toJSON(one, auto_unbox = TRUE)), "")
  }

  # An expression, once it is seen to hold nothing but arithmetic. It is evaluated, not made a
  # function, since R would compile that, which takes longer than most solves.
  code_of <- function(text, variables) {
    is_plain <- !grepl("[^-+*/(),.[:alnum:]]", text)
    code <- if (is_plain) str2lang(text)
    if (!is_plain || !all(all.names(code) %in% c(names(ARITHMETIC), variables))) {
      stop("not an expression of the protocol: ", substr(text, 1, 80))
    }
    code
  }

  # The problem with functions for expressions. Of a PDE's strings, two kinds are none.
  compiled <- function(value, key, defaults, is_declared) {
    if (is.list(value)) {
      keys <- if (is.null(names(value))) rep(key, length(value)) else names(value)
      return(Map(function(item, key) compiled(item, key, defaults, is_declared), value, keys))
    }
    if (!is.character(value) || (!is_declared && key %in% c("kind", "kernel"))) return(value)
    code <- code_of(value, names(defaults))
    function(...) {
      given <- list(...)
      places <- names(defaults)[seq_along(given)]
      places[nzchar(names(given))] <- names(given)[nzchar(names(given))]
      defaults[places] <- given
      result <- eval(code, defaults, ARITHMETIC)
      # A constant, too, must take the shape of the arguments.
      for (argument in given) result <- result + 0 * is.na(argument)
      result
    }
  }

  system_of <- function(texts) {
    variables <- c("t", paste0("w", seq_along(texts) - 1))
    code <- as.call(c(c, lapply(unname(texts), code_of, variables)))
    function(t, w) eval(code, setNames(as.list(c(t, w)), variables), ARITHMETIC)
  }

  # An environment, since `$` on a list would take task$grid for task$grids.
  task_of <- function(request, hello) {
    task <- list2env(request[setdiff(names(request), c("type", "problem"))])
    problem <- request$problem
    if (!is.null(problem[["parts"]])) {
      task$parts <- lapply(problem$parts, system_of)
      task$rhs <- system_of(do.call(paste, c(problem$parts, sep = "+")))
      return(task)
    }
    is_declared <- "cells" %in% names(request)
    axes <- seq_along(if (is_declared) task$cells else task$grid)
    defaults <- c(list(x = 0, y = 0, z = 0)[axes], t = 0, u = NaN)
    list2env(compiled(problem, "", defaults, is_declared), task)
    if (!is_declared && length(axes) > 1) {
      points <- unique(unlist(if (is.null(hello[["points"]])) c(0, 1) else hello[["points"]]))
      shared <- all(c(0, 1) %in% points)
      dim(task$state) <- (lengths(task$grid) - 1) * (length(points) - shared) + shared
    }
    task
  }

  field_of <- function(field, axes) {
    if (!is.list(field)) field <- list(values = field)
    for (name in intersect(names(field), c("points", "widths"))) {
      lists <- field[[name]]
      if (!is.list(lists)) lists <- split(lists, rep(seq_len(axes), each = length(lists) / axes))
      field[[name]] <- lapply(unname(as.list(lists)), I)
    }
    field
  }

  reply_to <- function(solve, request, hello) {
    result <- solve(task_of(request, hello))
    if ("cells" %in% names(request)) {
      if (identical(names(result), "fields")) result <- result$fields
      return(list(type = "result", fields = lapply(result, field_of, length(request$cells))))
    }
    if (!is.list(result)) result <- list(state = result)
    for (name in intersect(names(result), c("levels", "outputs"))) {
      result[[name]] <- lapply(unname(result[[name]]), I)
    }
    c(type = "result", result)
  }

  answer <- function(solve, request, hello) {
    tryCatch(reply_to(solve, request, hello), error = function(error) {
      reply <- list(type = "error", message = conditionMessage(error))
      if (inherits(error, "step_too_large")) return(c(reply, reason = "step-too-large"))
      message(as.character(error))
      reply
    })
  }

  # A long request comes in a file, and its reply goes into another.
  through_files <- function(solve, pointer, hello) {
    if (file.access(pointer$file, 4) != 0 || !file.create(pointer$reply, showWarnings = FALSE)) {
      return(list(type = "error", reason = "no-file", message = "no such file"))
    }
    request <- decoded(readLines(pointer$file, encoding = "UTF-8"))
    writeLines(encoded(answer(solve, request, hello)), pointer$reply)
    list(type = "result", file = TRUE)
  }

  function(solve, ...) {
    hello <- list(type = "hello", protocol = 1, ...)
    if (is.null(hello[["files"]])) hello$files <- TRUE
    input <- file("stdin", "r")
    on.exit(close(input))
    while (length(line <- readLines(input, 1, encoding = "UTF-8", warn = FALSE)) > 0) {
      if (!nzchar(trimws(line))) next
      request <- decoded(line)
      respond <- if (is.null(request[["file"]])) answer else through_files
      reply <- if (request$type == "hello") hello else respond(solve, request, hello)
      # The first newline ends any line that the solver has left unfinished.
      cat("\n", encoded(reply), "\n", sep = "")
      flush(stdout())
    }
  }
})
