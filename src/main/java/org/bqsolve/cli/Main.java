package org.bqsolve.cli;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.bqsolve.format.text.FileNames;
import org.bqsolve.ipm.Solver;
import org.bqsolve.model.RefusedException;
import org.bqsolve.report.NumberText;

/** The entry point: runs one command and turns whatever happens into a message and an exit code. */
public final class Main {
  /** The commands for which the kernels are worth compiling while the model is being read. */
  private static final List<String> SOLVING =
      List.of("solve", "compare", "analyze", "sample", "evaluate");

  private static final List<String> FLAT_EXTENSIONS = List.of("mps", "lp", "nl");

  private Main() {}

  static List<Command> commands() {
    return List.of(
        new SolveCommand(),
        new CompareCommand(),
        new AnalyzeCommand(),
        new SampleCommand(),
        new EvaluateCommand(),
        new InfoCommand(),
        new VerifyCommand(),
        new ConvertCommand(),
        new WorkerCommand(),
        new CompletionCommand());
  }

  public static void main(String[] words) {
    warmUp(List.of(words));
    PrintStream err = utf8(FileDescriptor.err);
    Interrupts interrupts = new Interrupts();
    interrupts.install(err);
    System.exit(run(commands(), words, utf8(FileDescriptor.out), err, interrupts));
  }

  /**
   * Starts compiling the vector kernels that the command will need. That is a guess from the bare
   * words, so that the compiler works on one core while Picocli starts on another. A wrong guess
   * costs only time.
   */
  private static void warmUp(List<String> words) {
    if (words.size() < 2 || words.contains("--cluster") || words.contains("scalar")) {
      return;
    }
    if (SOLVING.contains(words.get(0)) && !namesFlatFile(words)) {
      Solver.warmUp();
    } else if (SOLVING.contains(words.get(0)) || AmplOptions.solves(words)) {
      Solver.warmUpFlat();
    }
  }

  private static boolean namesFlatFile(List<String> words) {
    boolean flat = false;
    for (String word : words) {
      String extension = FileNames.extension(word);
      if (extension.startsWith("sto")) {
        return false;
      }
      flat |= FLAT_EXTENSIONS.contains(extension);
    }
    return flat;
  }

  static int run(
      List<Command> commands,
      String[] words,
      PrintStream out,
      PrintStream err,
      Interrupts interrupts) {
    try {
      Arguments arguments =
          AmplOptions.isCall(List.of(words))
              ? AmplOptions.parse(List.of(words), System.getenv(AmplOptions.VARIABLE), out)
              : CommandParser.parse(commands, words, out);
      int code =
          arguments == null
              ? ExitCode.OK
              : arguments.command().run(arguments, new Console(arguments, out, err, interrupts));
      return out.checkError() ? refuse(err, "standard output cannot be written") : code;
    } catch (RefusedException e) {
      return refuse(err, String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return refuse(err, outOfMemory());
    } catch (IOException | RuntimeException | Error e) {
      err.println("bqsolve: internal error. Please report it, with the model and this trace:");
      e.printStackTrace(err);
      return ExitCode.BUG;
    }
  }

  static String outOfMemory() {
    return "out of memory: Java's heap of "
        + NumberText.bytes((double) Runtime.getRuntime().maxMemory())
        + " is full. bqsolve info predicts the need; give more with JAVA_OPTS=-Xmx<size>, or use"
        + " fewer scenarios";
  }

  private static int refuse(PrintStream err, String message) {
    err.println("bqsolve: " + message);
    return ExitCode.REFUSED;
  }

  /** Whatever the locale, so that names come out as they are. */
  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(
        new BufferedOutputStream(new FileOutputStream(descriptor)), true, StandardCharsets.UTF_8);
  }
}
