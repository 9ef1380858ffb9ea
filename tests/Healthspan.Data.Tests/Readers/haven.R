# Rscript haven.R OUTPUT_FOLDER [XPT_FILE...]
# Saves haven's own reading of each file. With no files named, first writes made-up Stata and SAS transport files to read.
library(haven)
arguments <- commandArgs(trailingOnly = TRUE)
folder <- arguments[1]
files <- arguments[-1]

if (length(files) == 0) {
  set.seed(1)
  n <- 500
  data <- data.frame(
    whole = c(NA, sample(-1e6:1e6, n - 1)),
    real = c(0, NA, tagged_na("A"), rnorm(n - 3) * 10^sample(-20:20, n - 3, replace = TRUE)),
    word = sample(c("06", "caf\u00e9", "", "two words"), n, replace = TRUE)
  )
  attr(data$real, "label") <- "A real number"
  files <- file.path(folder, c("5.xpt", "8.xpt", "13.dta", "14.dta", "15.dta"))
  write_xpt(data, files[1], version = 5, name = "MADEUP")
  data$a_name_of_more_than_eight <- structure(runif(n), label = "A label that is longer than the forty characters of version 5")
  write_xpt(data, files[2], version = 8, name = "MADEUP")
  data$real[3] <- tagged_na("a")
  data$coded <- labelled(sample(1:2, n, replace = TRUE), c(yes = 1L, no = 2L))
  data$essay <- sample(c(strrep("long", 600), "short", ""), n, replace = TRUE)
  for (version in 14:15) write_dta(data, files[version - 10], version = version)
  # For Stata 13, haven writes accents as UTF-8 but reads them as Windows-1252.
  data$word <- iconv(data$word, "UTF-8", "ASCII", sub = "")
  write_dta(data, files[3], version = 13)
}

# For each file: NAME.lines has each variable's name, label and type, then the cells of a text variable; NAME.numbers has the other cells.
for (file in files) {
  data <- if (endsWith(file, ".dta")) read_dta(file) else read_xpt(file)
  lines <- lapply(names(data), function(name) {
    column <- data[[name]]
    c(name, c(attr(column, "label", exact = TRUE), "")[1], if (is.character(column)) c("text", column) else "number")
  })
  stem <- file.path(folder, basename(file))
  writeLines(c(nrow(data), unlist(lines)), paste0(stem, ".lines"), useBytes = TRUE)
  writeBin(unlist(lapply(Filter(Negate(is.character), data), as.numeric), use.names = FALSE), paste0(stem, ".numbers"))
}
