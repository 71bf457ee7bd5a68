# R's side of the benchmark; compare.py gives the protocol.
suppressPackageStartupMessages({
  library(boot)
  library(data.table)
  library(mclust)
})
arguments <- commandArgs(trailingOnly = TRUE)
path <- arguments[2]
count <- as.integer(arguments[3])
cores <- parallel::detectCores()
setDTthreads(cores)

# Each work returns what to time, and how to get the answer from its result.
em <- function() {
  x <- as.matrix(fread(path))
  means <- t(as.matrix(fread(paste0(path, ".start"))))
  d <- nrow(means)
  k <- ncol(means)
  identities <- array(diag(d), c(d, d, k))
  model <- if (d == 1) "V" else "VVV"
  start <- list(pro = rep(1 / k, k), mean = drop(means),
                variance = list(modelName = model, d = d, G = k, sigmasq = rep(1, k),
                                sigma = identities, cholsigma = identities))
  z <- estep(drop(x), model, start)$z
  list(function() me(drop(x), model, z, control = emControl(tol = 0, itmax = count)),
       function(fit) estep(drop(x), model, fit$parameters)$loglik)
}

refits <- function() {
  fit <- Mclust(read.csv(path), 2, "VVV", verbose = FALSE)
  first <- which.min(fit$parameters$mean[1, ])
  list(function() MclustBootstrap(fit, nboot = count, type = "bs", verbose = FALSE),
       function(refits) sd(refits$mean[, 2, first]))
}

interval <- function(statistic, type) {
  x <- read.csv(path)$x
  list(function() {
    replicates <- boot(x, function(x, i) statistic(x[i]), count,
                       parallel = "multicore", ncpus = cores)
    boot.ci(replicates, type = type, L = x - mean(x))
  }, function(ends) ends[[4]][5])
}

pairs <- function(ncpus) {
  table <- read.csv(path)
  x <- cbind(1, table$x)
  slope <- function(y, i) .lm.fit(x[i, ], y[i])$coefficients
  list(function() boot(table$y, slope, count, parallel = "multicore", ncpus = ncpus),
       function(replicates) sd(replicates$t[, 2]))
}

checksum <- function(column) {
  words <- readBin(writeBin(column, raw(), endian = "little"), "integer", 4 * length(column),
                   size = 2, signed = FALSE, endian = "little")
  sum(as.numeric(words[c(TRUE, FALSE, FALSE, FALSE)]))
}

work <- switch(arguments[1],
  "em" = em(),
  "refits" = refits(),
  "mean" = interval(mean.default, "bca"),
  "median" = interval(median.default, "perc"),
  "pairs" = pairs(1),
  "pairs-forked" = pairs(cores),
  "read" = list(function() fread(path, showProgress = FALSE),
                function(table) sum(sapply(table, checksum))))

for (run in seq_len(as.integer(arguments[4]))) {
  result <- NULL
  invisible(gc())
  started <- Sys.time()
  result <- work[[1]]()
  seconds <- as.numeric(Sys.time() - started, units = "secs")
  cat(sprintf("%.9f %.17g\n", seconds, work[[2]](result)))
}
