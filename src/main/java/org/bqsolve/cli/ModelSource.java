package org.bqsolve.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bqsolve.format.AtomicFile;
import org.bqsolve.format.ModelReader;
import org.bqsolve.format.ModelText;
import org.bqsolve.format.ReadOptions;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.model.random.StochasticProgram;

/** The model that a command line names. */
record ModelSource(List<Path> paths, ReadOptions choices) {

  /** From all the operands and the {@link ModelOptions}. */
  static ModelSource of(Arguments arguments) {
    return of(arguments.operands(), ModelOptions.choices(arguments, ReadOptions.defaults()));
  }

  static ModelSource of(List<String> names, ReadOptions choices) {
    List<Path> paths = new ArrayList<>();
    for (String name : names) {
      paths.add(Arguments.path(name));
    }
    return new ModelSource(paths, choices);
  }

  /** Reads the files and shows their warnings. */
  StochasticProgram read(Console console) {
    return read(ModelText.find(paths), console);
  }

  StochasticProgram read(ModelText text, Console console) {
    StochasticProgram program = text.read(choices);
    for (String warning : program.warnings()) {
      console.warn(warning);
    }
    return program;
  }

  /** Reads the files and expands the tree. */
  LoadedModel load(Console console) {
    long start = System.nanoTime();
    ModelText text = ModelText.find(paths);
    StochasticProgram program = read(text, console);
    ScenarioTree tree = program.expand();
    return new LoadedModel(
        text, tree, choices, program.warnings(), (System.nanoTime() - start) / 1e9, null);
  }

  /** Refuses an output that cannot be written, or that is one of this model's files by any name. */
  void checkOutput(Path output) {
    for (Path input : Files.exists(output) ? ModelReader.files(paths) : List.<Path>of()) {
      try {
        if (Files.exists(input) && Files.isSameFile(input, output)) {
          throw new RefusedException("cannot write " + output + ": it is a file of the model");
        }
      } catch (IOException e) {
        throw new RefusedException("cannot write " + output + ": " + e.getMessage(), e);
      }
    }
    AtomicFile.checkWritable(output);
  }
}
