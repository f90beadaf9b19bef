package org.bqsolve.cli;

import java.io.IOException;
import java.util.List;
import org.bqsolve.ipm.Solver;
import org.bqsolve.model.random.StochasticProgram;
import org.bqsolve.report.ModelInfo;

/** Describes a model without expanding its tree. */
final class InfoCommand implements Command {
  @Override
  public String name() {
    return "info";
  }

  @Override
  public String description() {
    return "Show a model's stages, sizes, random data and predicted memory.";
  }

  @Override
  public List<Option> options() {
    return ModelOptions.ALL;
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    StochasticProgram program = ModelSource.of(arguments).read(console);
    double bytes = Solver.predictBytes(program);
    ModelInfo info = new ModelInfo(program, bytes, Runtime.getRuntime().maxMemory());
    if (console.wantsJson()) {
      console.printJson(info::writeJson);
    } else {
      console.print(info.text());
    }
    return ExitCode.OK;
  }
}
