package org.bqsolve.report;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.bqsolve.report.html.HtmlReport;
import org.bqsolve.report.html.Series;

/** The formats in which a solve can be written to a file, named by their extensions. */
public enum ReportKind {
  TXT,
  JSON,
  CSV,
  HTML;

  /** Only HTML draws the fans. */
  public void write(Report report, List<Series> fans, OutputStream out) throws IOException {
    switch (this) {
      case TXT -> TextReport.write(report, out);
      case JSON -> JsonReport.write(report, out);
      case CSV -> CsvReport.write(report, out);
      case HTML -> HtmlReport.write(report, fans, out);
    }
  }
}
