package org.bqsolve.cli;

import java.util.ArrayList;
import java.util.List;

/**
 * One option of a command. Given twice, its last value counts unless the command asks for all.
 *
 * @param label of its value in the help, or empty for a flag. FILE completes to file names, and a|b
 *     to these choices.
 */
record Option(String name, String label, String description) {

  static Option flag(String name, String description) {
    return new Option(name, "", description);
  }

  boolean isFlag() {
    return label.isEmpty();
  }

  /** A command's options, from its own and the shared groups. */
  @SafeVarargs
  static List<Option> join(List<Option>... groups) {
    List<Option> all = new ArrayList<>();
    for (List<Option> group : groups) {
      all.addAll(group);
    }
    return all;
  }
}
