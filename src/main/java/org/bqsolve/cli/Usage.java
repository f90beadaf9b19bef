package org.bqsolve.cli;

import java.io.File;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bqsolve.model.RefusedException;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** The commands as Picocli sees them: full parsing, help, usage errors and shell completion. */
final class Usage {
  private static final String MODEL_HELP =
      "MODEL is a core, a time and a stoch file in any order; one of them, or their common stem; a"
          + " .smps index; or a plain MPS file. Any file may be gzipped.";

  private final List<Command> commands;
  private final CommandLine root;

  Usage(List<Command> commands) {
    this.commands = commands;
    CommandSpec spec = withHelp("bqsolve", "Solves multistage stochastic linear programs.");
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    spec.usageMessage().footer("", "bqsolve COMMAND --help lists a command's options.");
    for (Command command : commands) {
      spec.addSubcommand(command.name(), specOf(command));
    }
    root = new CommandLine(spec).setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
  }

  /** Returns null if the line asked for the help or the version, which has then been printed. */
  @Nullable Arguments parse(String[] words, PrintStream out) {
    ParseResult parsed;
    try {
      parsed = root.parseArgs(words);
    } catch (ParameterException e) {
      throw refusal(e);
    }
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    if (parsed.isVersionHelpRequested()) {
      String version = Usage.class.getPackage().getImplementationVersion();
      out.println("bqsolve " + Objects.requireNonNullElse(version, "(not packaged)"));
      return null;
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      chosen.commandSpec().commandLine().usage(out, CommandLine.Help.Ansi.OFF);
      return null;
    }
    for (Command command : commands) {
      if (command.name().equals(chosen.commandSpec().name())) {
        return argumentsOf(command, chosen);
      }
    }
    String names = String.join(", ", root.getSubcommands().keySet());
    throw new RefusedException("name a command: " + names + ". See bqsolve --help");
  }

  /** A script for bash and zsh. */
  String completionScript() {
    return AutoComplete.bash("bqsolve", root);
  }

  private static Arguments argumentsOf(Command command, ParseResult parsed) {
    Map<String, List<String>> values = new HashMap<>();
    for (OptionSpec option : parsed.matchedOptions()) {
      boolean isFlag = option.arity().max() == 0;
      values.put(option.longestName(), isFlag ? List.of() : option.originalStringValues());
    }
    List<PositionalParamSpec> operands = parsed.commandSpec().positionalParameters();
    return new Arguments(
        command, operands.isEmpty() ? List.of() : operands.get(0).originalStringValues(), values);
  }

  private static RefusedException refusal(ParameterException e) {
    String hint = "";
    if (e instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      hint = " Did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?";
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return new RefusedException(e.getMessage() + "." + hint + " See " + command + " --help", e);
  }

  private static CommandSpec specOf(Command command) {
    CommandSpec spec = withHelp(command.name(), command.description());
    if (!command.operands().isEmpty()) {
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(command.operands())
              .hideParamSyntax(true)
              .arity("1..*")
              .required(true)
              .type(File[].class)
              .description(MODEL_HELP)
              .build());
    }
    for (Option option : Option.join(command.options(), Console.OPTIONS)) {
      OptionSpec.Builder builder = OptionSpec.builder(option.name());
      builder.description(option.description().replace("%", "%%"));
      if (option.isFlag()) {
        builder.arity("0").type(boolean.class);
      } else {
        builder.arity("1").paramLabel(option.label());
        builder.type(option.label().equals("FILE") ? File[].class : String[].class);
        if (option.label().contains("|")) {
          builder.completionCandidates(List.of(option.label().split("\\|", 0)));
        }
      }
      spec.addOption(builder.build());
    }
    return spec;
  }

  private static CommandSpec withHelp(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage().description(description).abbreviateSynopsis(true).sortOptions(false);
    spec.usageMessage().width(100).longOptionsMaxWidth(30);
    return spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
  }
}
