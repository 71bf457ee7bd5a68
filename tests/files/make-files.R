# Writes the small files of test-formats.c with the programs that people use. Run it in this folder.
# It needs the haven package, and LibreOffice for the spreadsheets. All the data are made up.
library(haven)

plain <- data.frame(id = 1:4, size = c(1.5, NA, -2, 1250), name = c("Åsa", "Bo", NA, "Cy, jr"),
                    day = as.Date("2024-02-27") + 0:3)

coded <- plain
coded$answer <- labelled_spss(c(1, 2, 9, 2), c(No = 1, Yes = 2, Refused = 9), na_values = 9)
write_sav(coded, "table.sav")
saveRDS(coded, "coded.rds", compress = "bzip2")
coded$answer <- labelled(c(1, 2, tagged_na("a"), 2), c(No = 1, Yes = 2))
write_dta(coded, "table.dta")
write_dta(coded, "old.dta", version = 12)
write_xpt(plain, "table.xpt")
write_sas(plain, "table.sas7bdat")

saveRDS(transform(plain, name = factor(name), text = as.character(1:4), ok = c(TRUE, NA, FALSE, TRUE),
                  sorted = sort(c(3, 1, 4, 1.5))), "table.rds")
saveRDS(plain, "old.rds", version = 2, compress = FALSE)

# A workspace also holds things that are no data.
compiled <- compiler::cmpfun(function(x) if (x > 0) sum(x[-1]) else 0)
fit <- lm(size ~ id, plain)
grid <- matrix(1:6, 3, dimnames = list(c("a", "b", "c"), c("left", "right")))
series <- ts(c(5, 7, 9))
save(compiled, fit, series, plain, grid, file = "workspace.RData", compress = "xz")

# Three sheets: notes, a table under a title with formulas in it, and a long list of texts.
cell <- function(type, attribute, value, extra = "")
  sprintf('<table:table-cell office:value-type="%s" office:%s="%s" %s/>', type, attribute, value, extra)
text <- function(x) sprintf('<table:table-cell office:value-type="string"><text:p>%s</text:p></table:table-cell>', x)
formula <- function(x) sprintf('<table:table-cell table:formula="of:=%s"/>', x)
number <- function(x, extra = "") cell("float", "value", x, extra)
day <- function(x) cell("date", "date-value", x, 'table:style-name="day"')
row <- function(...) paste0("<table:table-row><table:table-cell/>", paste0(c(...), collapse = ""), "</table:table-row>")
sheet <- function(name, ...) c(sprintf('<table:table table:name="%s">', name), ..., "</table:table>")
spaces <- c(office = "office", table = "table", text = "text", style = "style", number = "datastyle")
writeLines(c(
  '<?xml version="1.0" encoding="UTF-8"?>',
  paste('<office:document office:mimetype="application/vnd.oasis.opendocument.spreadsheet"',
        'xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"',
        paste(sprintf('xmlns:%s="urn:oasis:names:tc:opendocument:xmlns:%s:1.0"', names(spaces), spaces), collapse = " "), ">"),
  '<office:automatic-styles><number:date-style style:name="dmy"><number:day/><number:text>/</number:text>',
  '<number:month/><number:text>/</number:text><number:year/></number:date-style>',
  '<style:style style:name="day" style:family="table-cell" style:data-style-name="dmy"/></office:automatic-styles>',
  "<office:body><office:spreadsheet>",
  sheet("Read me", row(text("Made up for a test")), row(text("See the next sheet"))),
  sheet("Sizes", row(text("Sizes of things")), row(), row(text(names(plain))),
        row(number(1), formula("3/2"), formula("&quot;Å&quot;&amp;&quot;sa&quot;"), day(plain$day[1])),
        row(number(2), formula("1/0"), text("Bo"), day(plain$day[2])),
        row(number(3), number(-2), "<table:table-cell/>", day(plain$day[3])),
        row(number(4), number(1250), text("Cy, jr"), day(plain$day[4]))),
  sheet("Long", row(text(c("word", "a", "b"))),
        sapply(1:600, function(i) row(text(sprintf("%s number %d", c("word", "λέξη")[i %% 2 + 1], i)),
                                      number(i / 100, 'table:number-columns-repeated="2"')))),
  "</office:spreadsheet></office:body></office:document>"), "book.fods")
for (format in c("xlsx", "xls", "ods"))
  system2("soffice", c("--headless", "--convert-to", format, "book.fods"), env = "LD_LIBRARY_PATH=")
unlink("book.fods")
