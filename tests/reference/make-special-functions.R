# Writes special-functions.tsv: a function, its two arguments, and R's value. Run it in this folder.
rows <- function(name, x, a, f) {
  grid <- if (is.data.frame(x)) x else expand.grid(x = x, a = a)
  value <- f(grid$x, grid$a)
  keep <- is.finite(value) & abs(value) > 1e-300
  sprintf("%s\t%.17g\t%.17g\t%.15g", name, grid$x, grid$a, value)[keep]
}

z <- c(-37, -8.3, -1.96, 0, 0.4, 1.96, 8.3, 37)
shapes <- c(1e-20, 1e-5, 0.02, 0.5, 1, 3, 19.5, 250, 1079.5, 1999, 2000, 2252, 5e5, 1e8, 1e9)
df <- c(1, 1.5, 2, 3, 7.3, 30, 31, 1000, 2e8)
tails <- c(0.4999, 0.025, 2e-5, 1e-5, 1e-9, 2^-54)

# qgamma() stops short in the far tails, so its answer is polished on pgamma().
gamma_quantile <- Vectorize(function(z, a) {
  wanted <- pnorm(-abs(z), log.p = TRUE)
  x <- qgamma(wanted, a, lower.tail = z < 0, log.p = TRUE)
  for (i in seq_len(if (x > 1e-300) 3 else 0)) {
    tail <- pgamma(x, a, lower.tail = z < 0, log.p = TRUE)
    x <- x + (if (z < 0) -1 else 1) * (tail - wanted) * exp(tail - dgamma(x, a, log = TRUE))
  }
  x
})
places <- expand.grid(x = z, a = shapes)
places$x <- signif(gamma_quantile(places$x, places$a), 9)
places <- places[places$x > 1e-300, ]
counts <- expand.grid(x = c(-9, -1, 0, 2, 12), a = c(1e-12, 4, 30, 1e4, 1e9))
counts$x <- pmax(round(counts$a + counts$x * sqrt(counts$a + 1)), 0)

writeLines(c(
  rows("gamma-below", places, NULL, function(x, a) pgamma(x, a)),
  rows("gamma-above", places, NULL, function(x, a) pgamma(x, a, lower.tail = FALSE)),
  rows("gamma-quantile", z, c(shapes, 1e13), gamma_quantile),
  rows("poisson", unique(counts), NULL, dpois),
  rows("t-critical", tails, df, function(x, a) qt(x, a, lower.tail = FALSE)),
  rows("t-above", c(-3, 0.1, 2, 8, 17.5, 1e6), df, function(x, a) pt(-x, a)),
  rows("t-density", c(0, 2, 11), df, dt),
  rows("normal-below", z, 0, function(x, a) pnorm(x)),
  rows("normal-critical", c(tails, 1e-300), 0, function(x, a) -qnorm(x)),
  rows("digamma", 10^(-4:8), 0, function(x, a) digamma(x)),
  rows("log-gamma", c(0.5, 3, 171.5, 1e9), 0, function(x, a) lgamma(x))
), "special-functions.tsv")
