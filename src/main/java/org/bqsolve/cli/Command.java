package org.bqsolve.cli;

import java.io.IOException;
import java.util.List;

/** One subcommand. To add one, implement this and list it in {@link Main}. */
interface Command {
  String name();

  /** One sentence for the help. */
  String description();

  /** Its options, apart from {@link Console#OPTIONS}, which every command takes. */
  List<Option> options();

  /** What follows the command's name in the help; empty if it takes no operands. */
  default String operands() {
    return "MODEL";
  }

  /** Returns the exit code. Bad input is a {@code RefusedException}. */
  int run(Arguments arguments, Console console) throws IOException;
}
