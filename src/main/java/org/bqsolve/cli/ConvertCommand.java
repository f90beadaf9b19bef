package org.bqsolve.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bqsolve.format.MpsWriter;
import org.bqsolve.format.SmpsWriter;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.random.StochasticProgram;
import org.bqsolve.report.Json;

/** Writes a model as one MPS file or as SMPS. */
final class ConvertCommand implements Command {
  private static final Option OUTPUT =
      new Option(
          "--output",
          "FILE",
          ".mps or .mps.gz: the deterministic equivalent. .smps: an index and its three files.");

  private static final String NEGATED =
      "a maximisation is written with its costs negated, so other solvers will report minus the"
          + " optimum; bqsolve reads it back as it was";

  @Override
  public String name() {
    return "convert";
  }

  @Override
  public String description() {
    return "Write a model as MPS or SMPS.";
  }

  @Override
  public List<Option> options() {
    return Option.join(List.of(OUTPUT), ModelOptions.ALL);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Path output = Arguments.path(arguments.required(OUTPUT));
    String name = output.toString().toLowerCase(Locale.ROOT);
    boolean flat = name.endsWith(".mps") || name.endsWith(".mps.gz");
    if (!flat && !name.endsWith(".smps")) {
      throw new RefusedException(output + ": the output's name must end in .mps, .mps.gz or .smps");
    }
    ModelSource source = ModelSource.of(arguments);
    List<Path> files = flat ? List.of(output) : SmpsWriter.files(output);
    files.forEach(source::checkOutput);
    StochasticProgram program = source.read(console);
    List<String> warnings = new ArrayList<>(program.warnings());
    if (flat) {
      ScenarioTree tree = program.expand();
      MpsWriter.write(tree, output);
      if (tree.maximize()) {
        warnings.add(NEGATED);
        console.warn(NEGATED);
      }
    } else {
      SmpsWriter.write(program, output);
    }
    List<String> names = files.stream().map(Path::toString).toList();
    console.progress("Wrote " + String.join(", ", names));
    if (console.wantsJson()) {
      console.printJson(
          json -> {
            Json.strings(json, "files", names);
            Json.strings(json, "warnings", warnings);
          });
    }
    return ExitCode.OK;
  }
}
