package org.bqsolve.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bqsolve.format.AtomicFile;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.report.CsvReport;
import org.bqsolve.report.JsonReport;
import org.bqsolve.report.Report;
import org.bqsolve.report.TextReport;
import org.bqsolve.report.html.HtmlReport;
import org.bqsolve.report.html.Series;

/** The reports asked for. Whatever could stop one being written is refused before the solve. */
final class ReportFiles {
  static final Option REPORT =
      new Option(
          "--report", "FILE", "Write a report: .txt, .json, .csv or .html, plus .gz. Repeatable.");
  static final Option FAN =
      new Option(
          "--fan",
          "NAMES",
          "One chart of the HTML report, of columns such as STOCK* or A1,A2. Repeatable.");
  static final List<Option> OPTIONS = List.of(REPORT, FAN);

  private enum Kind {
    TXT,
    JSON,
    CSV,
    HTML
  }

  private final Map<Path, Kind> files = new LinkedHashMap<>();
  private final List<String> fanPatterns;
  private final List<Series> fans = new ArrayList<>();

  ReportFiles(Arguments arguments, ModelSource model) {
    for (String name : arguments.all(REPORT)) {
      Path path = Arguments.path(name);
      files.put(path, kindOf(name));
      model.checkOutput(path);
    }
    fanPatterns = arguments.all(FAN);
    if (!fanPatterns.isEmpty() && !files.containsValue(Kind.HTML)) {
      throw new RefusedException("--fan needs --report FILE.html");
    } else if (fanPatterns.size() > Series.MAX_CHOSEN) {
      throw new RefusedException("--fan may be given at most " + Series.MAX_CHOSEN + " times");
    }
  }

  /** Finds the columns that --fan names. */
  void chooseFans(ScenarioTree tree) {
    for (String patterns : fanPatterns) {
      if (tree.stageCount() == 1) {
        throw new RefusedException("--fan needs a model of more than one stage");
      }
      fans.add(Series.matching(tree, patterns));
    }
  }

  /** Tries every file, so that one failure does not lose the others. */
  void write(Report report, Console console) {
    List<String> failures = new ArrayList<>();
    for (Map.Entry<Path, Kind> file : files.entrySet()) {
      try {
        AtomicFile.write(file.getKey(), out -> write(file.getValue(), report, out));
        console.progress("Wrote " + file.getKey());
      } catch (RefusedException e) {
        failures.add(e.getMessage());
      }
    }
    if (!failures.isEmpty()) {
      throw new RefusedException(String.join("; ", failures));
    }
  }

  private void write(Kind kind, Report report, OutputStream out) throws IOException {
    switch (kind) {
      case TXT -> TextReport.write(report, out);
      case JSON -> JsonReport.write(report, out);
      case CSV -> CsvReport.write(report, out);
      case HTML -> HtmlReport.write(report, fans, out);
    }
  }

  private static Kind kindOf(String name) {
    String upper = name.toUpperCase(Locale.ROOT);
    for (Kind kind : Kind.values()) {
      if (upper.endsWith("." + kind) || upper.endsWith("." + kind + ".GZ")) {
        return kind;
      }
    }
    throw new RefusedException(name + ": a report's name must end in .txt, .json, .csv or .html");
  }
}
