<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/emboot/Emboot">
    <file>details.css</file>
    <file>start-page.css</file>
    <file>style.css</file>
    <file>teaching.css</file>
    <file>ui/analysis-page.ui</file>
    <file>ui/answer.ui</file>
    <file>ui/banner.ui</file>
    <file>ui/column-heading.ui</file>
    <file>ui/data-page.ui</file>
    <file>ui/details.ui</file>
    <file>ui/export-dialog.ui</file>
    <file>ui/help-dialog.ui</file>
    <file>ui/lesson-bar.ui</file>
    <file>ui/live-plots.ui</file>
    <file>ui/new-column-dialog.ui</file>
    <file>ui/playback-bar.ui</file>
    <file>ui/plot-panel.ui</file>
    <file>ui/presenter-bar.ui</file>
    <file>ui/progress-card.ui</file>
    <file>ui/result-table.ui</file>
    <file>ui/shortcuts-dialog.ui</file>
    <file>ui/start-page.ui</file>
    <file>ui/step-fields.ui</file>
    <file>ui/text-dialog.ui</file>
    <file>ui/window.ui</file>
    <file>examples/airquality.csv</file>
    <file>examples/aml.csv</file>
    <file>examples/blood.csv</file>
    <file>examples/cars.csv</file>
    <file>examples/deaths.csv</file>
    <file>examples/faithful.csv</file>
    <file>examples/incomes.csv</file>
    <file>examples/iris.csv</file>
    <file>examples/mcycle.csv</file>
    <file>examples/moths.csv</file>
    <file>examples/newcomb.csv</file>
    <file>examples/nine.csv</file>
    <file>examples/one-missing.csv</file>
    <file>lessons/bootstrap/01-six-rainfalls.emboot</file>
    <file>lessons/bootstrap/02-five-intervals.emboot</file>
    <file>lessons/bootstrap/03-drag-an-outlier.emboot</file>
    <file>lessons/bootstrap/04-jackknife.emboot</file>
    <file>lessons/bootstrap/05-ratio-bias.emboot</file>
    <file>lessons/bootstrap/06-parametric-bootstrap.emboot</file>
    <file>lessons/bootstrap/07-parametric.emboot</file>
    <file>lessons/bootstrap/08-coverage.emboot</file>
    <file>lessons/bootstrap/09-failures.emboot</file>
    <file>lessons/bootstrap/10-regression.emboot</file>
    <file>lessons/bootstrap/11-prediction.emboot</file>
    <file>lessons/em/01-nine-points.emboot</file>
    <file>lessons/em/02-responders.emboot</file>
    <file>lessons/em/03-moths.emboot</file>
    <file>lessons/em/04-why-em-climbs.emboot</file>
    <file>lessons/em/05-outliers.emboot</file>
    <file>lessons/em/06-kmeans-and-em.emboot</file>
    <file>lessons/em/07-local-maxima.emboot</file>
    <file>lessons/em/08-faster-em.emboot</file>
    <file>lessons/em/09-standard-errors.emboot</file>
    <file>lessons/em/10-how-many.emboot</file>
  </gresource>
  <gresource prefix="/org/emboot/Emboot/icons/scalable/actions">
    <file alias="emboot-step-back-symbolic.svg">icons/emboot-step-back-symbolic.svg</file>
    <file alias="emboot-step-forward-symbolic.svg">icons/emboot-step-forward-symbolic.svg</file>
  </gresource>
  <gresource prefix="/org/emboot/Emboot/icons/scalable/apps">
    <file alias="org.emboot.Emboot.svg">icons/org.emboot.Emboot.svg</file>
  </gresource>
</gresources>
