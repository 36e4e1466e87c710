library(deSolve)
for (name in c("rk23", "irk3r")) {
  method <- rkMethod(name)
  cat(name, "has c =", method$c, "and row sums", rowSums(method$A), "\n")
  # w' = t from 0 to 1, in one step
  w <- rk(0, c(0, 1), function(t, w, parms) list(t), NULL, method = method, atol = 1e9, hini = 1)
  cat("w(1) =", w[2, 2], "where order 2 gives 0.5\n")
}
