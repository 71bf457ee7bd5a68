# Writes cases.json, the expected values of test-reference.c, without any help from Emboot.
# Run it from the project's root: Rscript tests/reference/make-cases.R (needs boot, mclust and rpart).
library(boot)
library(rpart)
library(splines)
suppressMessages(library(mclust))

example <- function(name) read.csv(sprintf("data/examples/%s.csv", name))
cases <- character()

# `options` are names and values in turn. Each value must agree within `tolerance`.
add <- function(name, analysis, data, options, values, tolerance) {
  cases <<- c(cases, sprintf(
    '  {"name": "%s", "analysis": "%s", "data": "%s", "tolerance": %g,\n   "options": [%s],\n   "values": {%s}}',
    name, analysis, data, tolerance, paste0('"', options, '"', collapse = ", "),
    paste(sprintf('"%s": %.12g', names(values), values), collapse = ", ")))
}

named <- function(w, m, s) {
  k <- seq_along(w)
  setNames(c(w, m, s), sprintf("%s[%d]", rep(c("weight", "mean", "sd"), each = length(w)), k))
}

# Textbook EM from the heuristic start, until `done` says so.
textbook_em <- function(x, K, done, tied = FALSE) {
  s <- rep(sd(x) * 2 / 3, K); m <- mean(x) + (1:K - (K + 1) / 2) * s; w <- rep(1 / K, K)
  joint <- function() sapply(1:K, function(k) w[k] * dnorm(x, m[k], s[k]))
  state <- function(q) list(free = c(w[-K], m, if (tied) s[1] else s), q = q,
                            loglik = sum(log(rowSums(joint()))))
  before <- state(NA)
  for (t in 1:10000) {
    r <- joint() / rowSums(joint())
    w <- colMeans(r); m <- colSums(r * x) / colSums(r)
    squares <- colSums(r * outer(x, m, "-")^2)
    s <- sqrt(if (tied) rep(sum(squares) / length(x), K) else squares / colSums(r))
    now <- state(sum(r * log(joint())))
    if (isTRUE(done(now, before, t))) break
    before <- now
  }
  p <- length(now$free)
  c(named(w, m, s), iterations = t, loglik = now$loglik, q = now$q, parameters = p,
    aic = -2 * now$loglik + 2 * p, bic = -2 * now$loglik + p * log(length(x)))
}

faithful <- example("faithful")
norms <- list(euclidean = function(v) sqrt(sum(v^2)), `1` = function(v) sum(abs(v)),
              max = function(v) max(abs(v)))
for (norm in names(norms)) {
  size <- norms[[norm]]
  rules <- list(
    absolute = function(a, b, t) size(a$free - b$free) < 1e-4,
    relative = function(a, b, t) size(a$free - b$free) / size(a$free) < 1e-4,
    `modified-relative` = function(a, b, t) size(a$free - b$free) / (size(a$free) + 1e-4) < 1e-4,
    q = function(a, b, t) abs(a$q - b$q) < 1e-4,
    loglik = function(a, b, t) a$loglik - b$loglik < 1e-4)
  for (rule in head(names(rules), if (norm == "euclidean") 5 else 3))
    add(paste("stop", rule, norm, sep = "-"), "em", "faithful",
        c("columns", "waiting", "start", "heuristic", "stop", rule, "norm", norm, "tolerance", "1e-4"),
        textbook_em(faithful$waiting, 2, rules[[rule]]), 1e-7)
}
add("nine-points", "em", "nine", c("start", "heuristic", "stop", "absolute", "tolerance", "1e-3"),
    textbook_em(example("nine")$x, 2, function(a, b, t) sum((a$free - b$free)^2) < 1e-6), 1e-9)
for (tied in c(FALSE, TRUE))
  add(paste0("five-iterations-", if (tied) "tied" else "full"), "em", "faithful",
      c("columns", "eruptions", "components", "3", "start", "heuristic", "max-iterations", "5",
        "covariance", if (tied) "tied" else "full"),
      c(textbook_em(faithful$eruptions, 3, function(a, b, t) t == 5, tied), converged = 0), 1e-8)

for (start in c("best", "kmeans", "random")) for (model in c("V", "E")) {
  fit <- Mclust(faithful$eruptions, 2, model, control = emControl(tol = 1e-14), verbose = FALSE)
  p <- fit$parameters
  add(paste("mclust", start, model, sep = "-"), "em", "faithful",
      c("columns", "eruptions", "start", start, "covariance", if (model == "V") "full" else "tied"),
      c(named(p$pro, p$mean, rep_len(sqrt(p$variance$sigmasq), 2)), loglik = fit$loglik,
        bic = -unname(fit$bic), converged = 1), 1e-5)
}

structures <- c(full = "VVV", tied = "EEE", diagonal = "VVI", `tied-diagonal` = "EEI",
                spherical = "VII", `tied-spherical` = "EII")
exact <- emControl(tol = 1e-14)
for (structure in names(structures)) for (prior in c("none", if (structure %in% c("full", "tied")) "conjugate")) {
  fit <- Mclust(faithful, 2, structures[[structure]], control = exact, verbose = FALSE,
                prior = if (prior == "conjugate") priorControl())
  p <- fit$parameters; k <- which.min(p$mean[1, ])
  add(paste("mclust", structure, prior, sep = "-"), "em", "faithful",
      c("columns", "eruptions,waiting", "covariance", structure, "prior", prior),
      c(`weight[1]` = p$pro[k], `mean[1,2]` = p$mean[[2, k]], `cov[1,1,2]` = p$variance$sigma[1, 2, k],
        `cov[1,2,2]` = p$variance$sigma[2, 2, k], loglik = fit$loglik, parameters = fit$df), 1e-4)
}
fit <- Mclust(faithful, 2, "VVV", control = exact, verbose = FALSE)
add("criteria", "select", "faithful", c("columns", "eruptions,waiting", "max-components", "2"),
    c(`bic[full,2]` = -unname(fit$bic), `icl[full,2]` = -icl(fit), best.components = 2,
      `aic[full,2]` = -2 * fit$loglik + 2 * fit$df), 1e-4)

iris <- example("iris")
clusters <- kmeans(iris[1:4], iris[c(1, 51, 101), 1:4], algorithm = "Lloyd")
add("kmeans", "kmeans", "iris", c("columns", paste(names(iris)[1:4], collapse = ","), "components", "3"),
    c(`within-ss` = clusters$tot.withinss, `total-ss` = clusters$totss, `size[2]` = clusters$size[2],
      `mean[3,4]` = clusters$centers[[3, 4]]), 1e-9)

# Models without a package: maximise the log-likelihood directly, and invert its numerical Hessian.
add_direct <- function(name, data, options, start, loglik) {
  control <- list(fnscale = -1, parscale = abs(start), reltol = 1e-15, ndeps = rep(1e-5, length(start)))
  fit <- suppressWarnings(optim(start, loglik, method = "BFGS", control = c(control, maxit = 5000)))
  scaled <- optimHess(fit$par / start, function(u) loglik(u * start), control = list(ndeps = rep(1e-4, length(start))))
  se <- sqrt(diag(solve(-scaled))) * abs(start)
  add(name, "em", data, options, c(loglik = fit$value), 1e-6)
  for (j in seq_along(start))
    add(paste(name, j, sep = "-"), "em", data, c(options, "se", "louis,sem,hessian"),
        setNames(c(fit$par[[j]], rep(se[[j]], 3)), paste0(names(start)[j], c("", ".se.louis", ".se.sem", ".se.hessian"))),
        signif(se[[j]] / 500, 1))
}
y <- example("newcomb")$time
add_direct("uniform", "newcomb", c("model", "normal-uniform"), c(`weight[1]` = 0.9, `mean[1]` = 27, `sd[1]` = 5),
           function(p) sum(log(p[1] * dnorm(y, p[2], p[3]) + (1 - p[1]) / diff(range(y)))))
aml <- example("aml")
add_direct("censored", "aml", c("model", "exponential", "event", "cens"), c(rate = 0.02),
           function(p) sum(ifelse(aml$cens == 1, dexp(aml$time, p, TRUE), pexp(aml$time, p, FALSE, TRUE))))
add_direct("abo", "blood", c("counts", "220,55,25,200", "dominance", "abo"), c(`allele[1]` = 0.3, `allele[2]` = 0.1),
           function(p) { o <- 1 - sum(p); sum(c(220, 55, 25, 200) * log(c(p^2 + 2 * p * o, 2 * prod(p), o^2))) })
deaths <- example("deaths")
add_direct("poisson", "deaths", c("model", "poisson-mixture", "columns", "deaths", "frequency", "days"),
           c(`weight[1]` = 0.4, `mean[1]` = 1.3, `mean[2]` = 2.7),
           function(p) sum(deaths$days * log(p[1] * dpois(0:9, p[2]) + (1 - p[1]) * dpois(0:9, p[3]))))
air <- example("airquality"); seen <- !is.na(air$Ozone)
add_direct("holes", "airquality", c("model", "missing-normal", "columns", "Temp,Ozone"),
           c(`mean[1,1]` = 78, `mean[1,2]` = 42, `cov[1,1,1]` = 90, `cov[1,1,2]` = 210, `cov[1,2,2]` = 1050),
           function(p) sum(dnorm(air$Temp, p[1], sqrt(p[3]), TRUE)) +
             sum(dnorm(air$Ozone, p[2] + p[4] / p[3] * (air$Temp - p[1]), sqrt(p[5] - p[4]^2 / p[3]), TRUE)[seen]))

set.seed(1)
for (data in c("incomes", "nine")) for (statistic in c("mean", "median", "sd")) {
  table <- example(data); x <- table[[1]]; n <- length(x); f <- match.fun(statistic)
  left_out <- sapply(1:n, function(i) f(x[-i])); d <- mean(left_out) - left_out
  add(paste("jackknife", data, statistic, sep = "-"), "bootstrap", data,
      c("statistic", sprintf("%s(%s)", statistic, names(table))),
      c(n = n, statistic = f(x), statistic.se.jackknife = sqrt((n - 1) / n * sum(d^2)),
        statistic.bias.jackknife = (n - 1) * (mean(left_out) - f(x)),
        statistic.bca.acceleration = sum(d^3) / (6 * sum(d^2)^1.5)), 1e-8)
}

# Both sides carry Monte Carlo error, which is under 1% of the standard error at this many replicates.
for (statistic in c("mean", "sd")) {
  f <- match.fun(statistic); x <- faithful$waiting
  b <- boot(x, function(x, i) f(x[i]), R = 200000); se <- sd(b$t)
  ci <- boot.ci(b, type = c("basic", "perc", "bca"), L = empinf(b, type = "jack"))
  ends <- c(b$t0 + qnorm(c(0.025, 0.975)) * se, ci$basic[4:5], ci$percent[4:5], ci$bca[4:5])
  names(ends) <- paste("statistic", rep(c("normal", "basic", "percentile", "bca"), each = 2),
                       c("lower", "upper"), sep = ".")
  add(paste0("boot-", statistic), "bootstrap", "faithful",
      c("statistic", sprintf("%s(waiting)", statistic), "replicates", "200000"),
      c(ends, statistic.se.bootstrap = se, statistic.bias.bootstrap = mean(b$t) - b$t0),
      signif(0.04 * se, 2))
}

# The delta method, against boot's infinitesimal jackknife.
ratio <- function(d, w) sum(d$eruptions * w) / sum(d$waiting * w)
for (each in list(list("ratio", "mean(eruptions) / mean(waiting)", ratio),
                  list("cor", "cor(eruptions, waiting)", corr))) {
  f <- each[[3]]; n <- nrow(faithful); even <- rep(1 / n, n)
  L <- empinf(data = faithful, statistic = f, stype = "w", type = "inf")
  left_out <- sapply(1:n, function(i) f(faithful[-i, ], rep(1 / (n - 1), n - 1)))
  add(paste0("delta-", each[[1]]), "bootstrap", "faithful", c("statistic", each[[2]]),
      c(statistic = f(faithful, even), statistic.se.delta = sqrt(var.linear(L)),
        statistic.se.jackknife = (n - 1) / sqrt(n) * sd(left_out)), 2e-7)
}

x <- faithful$waiting; n <- length(x); rms <- sqrt(mean((x - mean(x))^2))
b <- boot(x, function(x, i) c(mean(x[i]), var(x[i]) / n), R = 200000)
add("studentized", "bootstrap", "faithful",
    c("statistic", "mean(waiting)", "replicates", "200000", "intervals", "studentized,t"),
    setNames(c(boot.ci(b, type = "stud")$student[4:5], t.test(x)$conf.int),
             paste("statistic", rep(c("studentized", "t"), each = 2), c("lower", "upper"), sep = ".")),
    0.03)

strata <- split(x, faithful$eruptions)
schemes <- list(
  bayesian = list(character(), rms / sqrt(n + 1)),
  parametric = list(character(), rms / sqrt(n)),
  stratified = list(c("strata", "eruptions"),
                    sqrt(sum(sapply(strata, function(s) sum((s - mean(s))^2)))) / n),
  block = list(c("block-length", "8"), sd(tsboot(x, mean, 40000, 8, "fixed")$t)),
  stationary = list(c("block-length", "8"), sd(tsboot(x, mean, 40000, 8, "geom")$t)))
for (scheme in names(schemes))
  add(paste0("scheme-", scheme), "bootstrap", "faithful",
      c("statistic", "mean(waiting)", "replicates", "100000", "scheme", scheme, schemes[[scheme]][[1]]),
      c(statistic.se.bootstrap = schemes[[scheme]][[2]]), signif(0.015 * schemes[[scheme]][[2]], 2))

x <- example("incomes")$income
root <- function(f) uniroot(f, c(0.1, 20), tol = 1e-13)$root
shape <- root(function(a) log(a) - digamma(a) - log(mean(x)) + mean(log(x)))
power <- root(function(k) sum(x^k * log(x)) / sum(x^k) - 1 / k - mean(log(x)))
fits <- list(gamma = c(shape, mean(x) / shape), weibull = c(power, mean(x^power)^(1 / power)),
             lognormal = c(mean(log(x)), sqrt(mean((log(x) - mean(log(x)))^2))),
             exponential = 1 / mean(x), poisson = mean(x), uniform = range(x))
for (family in names(fits))
  add(paste0("fit-", family), "bootstrap", "incomes", c("distribution", family, "replicates", "10"),
      setNames(fits[[family]], sprintf("distribution[%d]", seq_along(fits[[family]]))), 1e-6)

x <- example("nine")$x
shifted <- replicate(200000, { y <- sample(x, replace = TRUE); (mean(y) - mean(x)) / sd(y) * 3 })
for (alternative in c("two.sided", "less", "greater")) {
  classical <- t.test(x, mu = 1.2, alternative = alternative); t <- unname(classical$statistic)
  options <- c("null", "1.2", "alternative", chartr(".", "-", alternative), "replicates", "200000")
  add(paste0("t-test-", alternative), "test", "nine", options,
      c(statistic = t, p.classical = classical$p.value), 1e-9)
  add(paste0("test-normal-", alternative), "test", "nine", c(options, "scheme", "normal"),
      c(p = classical$p.value), 0.003)
  add(paste0("test-shift-", alternative), "test", "nine", options,
      c(p = mean(switch(alternative, two.sided = abs(shifted) >= t, less = shifted <= t,
                        greater = shifted >= t))), 0.003)
}

add("describe", "describe", "faithful", character(),
    c(rows = 272, columns = 2, waiting.mean = mean(faithful$waiting),
      waiting.sd = sd(faithful$waiting), eruptions.missing = 0), 1e-9)

# Each formula becomes a derived column, whose mean and missing count must agree. The helpers spell
# out what R has under another name; all leave out missing values, as Emboot's aggregates do.
helpers <- list2env(lapply(list(mean = mean, median = median, sum = sum, var = var, sd = sd, min = min,
                                max = max, iqr = IQR, mad = mad, quantile = quantile),
                           function(f) function(...) f(..., na.rm = TRUE)))
local(envir = helpers, {
  trimmed_mean <- function(x, share) mean(x, trim = share)
  moment <- function(x, k) mean((x - mean(x))^k)
  skewness <- function(x) moment(x, 3) / moment(x, 2)^1.5
  kurtosis <- function(x) moment(x, 4) / moment(x, 2)^2 - 3
  spearman <- function(x, y) cor(x, y, method = "spearman")
  slope <- function(x, y) coef(lm(y ~ x))[[2]]
  eigenratio <- function(...) max(prop.table(eigen(cor(cbind(...)))$values))
})
formulas <- c(
  "-eruptions^2 + 2^-1 * 3 - 4 / 2 / 5", "2^3^0.5 * log(waiting) - exp(-sqrt(abs(eruptions - 3)))",
  "!eruptions > 3 & waiting < 60 | waiting >= 90", "ifelse(waiting != 78, round(eruptions, 1), NA)",
  "abs(waiting - mean(waiting)) / sd(waiting)", "sum(waiting) + var(eruptions)",
  "mean(waiting[eruptions > 3]) - median(waiting[eruptions <= 3])", "min(eruptions) / max(waiting)",
  "quantile(eruptions, 0.37) + iqr(waiting)", "mad(eruptions) + mad(waiting[waiting > 70])",
  "trimmed_mean(eruptions, 0.13)", "skewness(waiting)", "kurtosis(waiting)",
  "cor(eruptions, waiting)", "spearman(eruptions, waiting)", "cov(eruptions, waiting)",
  "slope(eruptions, waiting)", "eigenratio(eruptions, waiting, eruptions * waiting)",
  "median(abs(eruptions - mean(eruptions)))")
for (i in seq_along(formulas)) {
  value <- eval(parse(text = formulas[i]), faithful, helpers)
  add(paste0("formula-", i), "describe", "faithful", c("derive", paste("f =", formulas[i])),
      c(f.mean = mean(value, na.rm = TRUE), f.missing = sum(is.na(value))), 1e-7)
}

# Least squares: estimates, classical errors and intervals, and the jackknife by brute force.
linear <- function(formula, data, terms) {
  estimates <- function(rows) { fit <- lm(formula, data[rows, ]); c(coef(fit), sigma(fit)) }
  fit <- lm(formula, data); n <- nrow(data); df <- fit$df.residual
  names <- sprintf("coef[%s]", terms); all <- c(names, "sigma")
  left <- sapply(1:n, function(i) estimates(-i)); d <- rowMeans(left) - left
  c(setNames(estimates(1:n), all), `r-squared` = summary(fit)$r.squared,
    setNames(sqrt(diag(vcov(fit))), paste0(names, ".se.classical")),
    setNames(c(confint(fit)[, 1], sigma(fit) * sqrt(df / qchisq(0.975, df))), paste0(all, ".classical.lower")),
    setNames(sqrt((n - 1) * rowMeans(d^2)), paste0(all, ".se.jackknife")),
    setNames(rowSums(d^3) / 6 / rowSums(d^2)^1.5, paste0(all, ".bca.acceleration")))
}
cars <- example("cars"); mcycle <- example("mcycle"); flowers <- example("iris")
few <- c("replicates", "50")
add("regression-text", "regression", "iris",
    c("response", "Sepal.Length", "predictors", "Petal.Length,Species", few),
    linear(Sepal.Length ~ Petal.Length + Species, flowers,
           c("intercept", "Petal.Length", "Species=versicolor", "Species=virginica")), 1e-8)
add("regression-polynomial", "regression", "airquality",
    c("response", "Ozone", "predictors", "Wind,Temp", "degree", "3", few),
    linear(Ozone ~ poly(Wind, 3, raw = TRUE) + Temp, na.omit(example("airquality")[c("Ozone", "Wind", "Temp")]),
           c("intercept", "Wind", "Wind^2", "Wind^3", "Temp")), 1e-7)
spline <- lm(accel ~ bs(times, df = 8), mcycle)
at <- predict(spline, data.frame(times = c(2.4, 31.5)), se.fit = TRUE)
add("regression-spline", "regression", "mcycle", c("knots", "5", "at", "2.4,31.5", few),
    c(setNames(coef(spline), sprintf("coef[%s]", c("intercept", paste0("times:B", 1:8)))),
      setNames(c(at$fit, at$se.fit), paste0(c("fit[2.4]", "fit[31.5]"), rep(c("", ".se.classical"), each = 2)))), 1e-7)

set.seed(6)
slope <- function(d, i) {
  fit <- .lm.fit(cbind(1, d$speed[i]), d$dist[i])
  c(fit$coefficients[2], sum(fit$residuals^2) / 48 / (49 * var(d$speed[i])))
}
pairs <- boot(cars, slope, 200000)
ends <- boot.ci(pairs, type = c("perc", "bca", "stud"), L = empinf(pairs, type = "jack"))
add("regression-pairs", "regression", "cars", c("replicates", "200000", "intervals", "percentile,bca,studentized"),
    setNames(c(sd(pairs$t[, 1]), ends$percent[4:5], ends$bca[4:5], ends$student[4:5]),
             paste0("coef[speed].", c("se.bootstrap", paste0(rep(c("percentile", "bca", "studentized"), each = 2),
                                                             c(".lower", ".upper"))))), 0.02)

# The errors of a learner that do not depend on a seed. `learn` fits to some rows and predicts them all.
apparent <- function(y, learn, loss = function(a, b) (a - b)^2) {
  n <- length(y); fit <- learn(1:n)
  c(error.training = mean(loss(y, fit)), `error.no-information` = mean(outer(y, fit, loss)),
    error.loocv = mean(sapply(1:n, function(i) loss(y[i], learn(setdiff(1:n, i))[i]))))
}
tree <- function(formula, data, depth, leaf) function(rows)
  predict(rpart(formula, data[rows, ], maxdepth = depth, minbucket = leaf, minsplit = 2 * leaf, cp = 0, xval = 0), data)
# Rows that tie for the last places share them.
neighbours <- function(x, y, k) {
  distances <- round(as.matrix(dist(scale(x))), 9)
  function(rows) apply(distances[, rows], 1, function(d) {
    last <- sort(d)[k]
    (sum(y[rows][d < last]) + (k - sum(d < last)) * mean(y[rows][d == last])) / k
  })
}
add("prediction-absolute", "prediction", "cars", c("degree", "2", "loss", "absolute", few),
    apparent(cars$dist, function(rows) predict(lm(dist ~ speed + I(speed^2), cars[rows, ]), cars),
             function(a, b) abs(a - b)), 1e-8)
add("prediction-tree", "prediction", "mcycle", c("depth", "3", "leaf-size", "5", few),
    apparent(mcycle$accel, tree(accel ~ times, mcycle, 3, 5))[1:2], 1e-7)
add("prediction-tree-of-two", "prediction", "iris",
    c("response", "Sepal.Length", "predictors", "Petal.Length,Sepal.Width", "depth", "4", "leaf-size", "4", few),
    apparent(flowers$Sepal.Length, tree(Sepal.Length ~ Petal.Length + Sepal.Width, flowers, 4, 4))[1:2], 1e-9)
add("prediction-neighbours", "prediction", "iris",
    c("response", "Sepal.Length", "predictors", "Petal.Length,Sepal.Width", "neighbours", "7", few),
    apparent(flowers$Sepal.Length, neighbours(flowers[c("Petal.Length", "Sepal.Width")], flowers$Sepal.Length, 7)), 1e-9)
is_long <- as.numeric(faithful$eruptions > 3)
add("prediction-classes", "prediction", "faithful",
    c("derive", "long = eruptions > 3", "response", "long", "predictors", "waiting", "loss", "zero-one", few),
    apparent(is_long, function(rows) predict(lm(is_long ~ waiting, faithful, subset = rows), faithful),
             function(a, b) as.numeric(a != (b > 0.5))), 1e-9)

# The bootstrap's errors of a tree, to within their Monte Carlo error.
counts <- rmultinom(20000, 50, rep(1, 50)); out <- counts == 0
fits <- apply(counts, 2, function(w) tree(dist ~ speed, cars, 2, 5)(rep(1:50, w)))
losses <- (fits - cars$dist)^2
add("prediction-bagging", "prediction", "cars", c("depth", "2", "leaf-size", "5", "replicates", "100000"),
    c(error.naive = mean(losses), `error.loo-bootstrap` = mean(rowSums(losses * out) / rowSums(out)),
      `error.out-of-bag` = mean(colSums(losses * out) / colSums(out)),
      error.bagged = mean((rowSums(fits * out) / rowSums(out) - cars$dist)^2)), 3)

writeLines(c("[", gsub('[""]', "[]", paste(cases, collapse = ",\n"), fixed = TRUE), "]"),
           "tests/reference/cases.json")
