package org.bqsolve.cli;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bqsolve.model.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * A parsed command line.
 *
 * @param values by option name, in the order given; a flag that is present has none
 */
record Arguments(Command command, List<String> operands, Map<String, List<String>> values) {

  /**
   * Parses a line of nothing but a command, operands and exactly spelt options, or returns null.
   * Anything else is left to {@link Usage}, since starting Picocli takes 50 ms of a short solve.
   */
  static @Nullable Arguments ofPlainLine(List<Command> commands, String[] words) {
    for (Command command : commands) {
      if (words.length > 0 && command.name().equals(words[0])) {
        Arguments arguments = new Arguments(command, new ArrayList<>(), new HashMap<>());
        return arguments.addPlainWords(words) ? arguments : null;
      }
    }
    return null;
  }

  private boolean addPlainWords(String[] words) {
    Map<String, Option> known = new HashMap<>();
    for (Option option : Option.join(command.options(), Console.OPTIONS)) {
      known.put(option.name(), option);
    }
    for (int k = 1; k < words.length; k++) {
      Option option = known.get(words[k]);
      if (option == null) {
        if (words[k].startsWith("-")) {
          return false;
        }
        operands.add(words[k]);
        continue;
      }
      List<String> given = new ArrayList<>(all(option));
      if (!option.isFlag()) {
        if (++k == words.length || words[k].startsWith("-")) {
          return false;
        }
        given.add(words[k]);
      }
      values.put(option.name(), given);
    }
    return operands.isEmpty() == command.operands().isEmpty();
  }

  boolean has(Option option) {
    return values.containsKey(option.name());
  }

  List<String> all(Option option) {
    return values.getOrDefault(option.name(), List.of());
  }

  @Nullable String text(Option option) {
    List<String> given = all(option);
    return given.isEmpty() ? null : given.get(given.size() - 1);
  }

  String required(Option option) {
    String text = text(option);
    if (text == null) {
      throw new RefusedException(command.name() + " needs " + option.name() + " " + option.label());
    }
    return text;
  }

  /** One of the choices in the option's label, in lower case. */
  @Nullable String choice(Option option) {
    String text = text(option);
    String choice = text == null ? null : text.toLowerCase(Locale.ROOT);
    if (choice != null && !List.of(option.label().split("\\|", 0)).contains(choice)) {
      throw wrong(option, option.label().replace("|", " or "));
    }
    return choice;
  }

  /** A plain decimal: not NaN, hexadecimal or 1f, which Java would take. */
  double number(Option option, double otherwise) {
    String text = text(option);
    try {
      return text == null ? otherwise : new BigDecimal(text).doubleValue();
    } catch (NumberFormatException e) {
      throw wrong(option, "a number such as 2.5 or 1e-6");
    }
  }

  int integer(Option option, int otherwise) {
    String text = text(option);
    try {
      return text == null ? otherwise : Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw wrong(option, "a whole number up to " + Integer.MAX_VALUE);
    }
  }

  long longInteger(Option option, long otherwise) {
    String text = text(option);
    try {
      return text == null ? otherwise : Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw wrong(option, "a whole number up to " + Long.MAX_VALUE);
    }
  }

  /** Whole numbers separated by commas; none if the option is absent. */
  List<Integer> integers(Option option) {
    String text = text(option);
    List<Integer> numbers = new ArrayList<>();
    try {
      for (String part : text == null ? new String[0] : text.split(",", -1)) {
        numbers.add(Integer.parseInt(part.strip()));
      }
    } catch (NumberFormatException e) {
      throw wrong(
          option, "a whole number up to " + Integer.MAX_VALUE + ", or a list such as 30,10,10");
    }
    return numbers;
  }

  static Path path(String name) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw new RefusedException(
          name + ": not a file name on this system or in this locale: " + e.getReason(), e);
    }
  }

  private RefusedException wrong(Option option, String expected) {
    return new RefusedException(
        option.name() + " takes " + expected + ", not '" + text(option) + "'");
  }
}
