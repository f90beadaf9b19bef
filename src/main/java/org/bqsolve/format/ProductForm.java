package org.bqsolve.format;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.linalg.DoubleList;
import org.bqsolve.model.random.IndependentVariables;
import org.bqsolve.model.random.Law;
import org.bqsolve.model.random.Randomness;
import org.bqsolve.model.random.Variable;
import org.jspecify.annotations.Nullable;

/** Gathers the independent variables of the INDEP, BLOCKS and DISTRIB sections. */
final class ProductForm {
  private static final List<String> LAWS =
      List.of("DISCRETE", "UNIFORM", "NORMAL", "LOGNORM", "LOGNORMAL", "GAMMA", "BETA");

  private final StochFile file;
  private final Records in;
  private final List<VariableDraft> variables = new ArrayList<>();
  private final DoubleList constants = new DoubleList();
  private final List<Long> claimLines = new ArrayList<>();

  ProductForm(StochFile file) {
    this.file = file;
    in = file.in;
  }

  VariableDraft newVariable(String description, int stage, @Nullable Law law) {
    VariableDraft variable = new VariableDraft(description, in.lineNumber(), stage, law);
    variables.add(variable);
    return variable;
  }

  /** Takes an entry for one law or block, with the constant that its effects are added to. */
  void claim(int entry, double constant) {
    if (entry < constants.size()) {
      throw in.error(
          file.entries.describe(entry) + " already has a law, from line " + claimLines.get(entry));
    }
    constants.add(constant);
    claimLines.add(in.lineNumber());
  }

  /** Claims an entry whose value in the file is {@code constant} plus weighted variables. */
  void claimLinear(int entry, double constant) {
    claim(entry, file.line.modifier.apply(file.line.base(entry), constant));
  }

  /** Adds {@code weight} times the variable to the file's value of a claimed entry. */
  void addWeight(VariableDraft variable, int entry, double weight) {
    variable.addEffect(entry, weight * file.line.modifier.slope(file.line.base(entry)));
  }

  /** The continuous family that a field names, or null for DISCRETE. */
  Law.@Nullable Family family(int field) {
    String word = in.keyword(field);
    if (!LAWS.contains(word)) {
      throw in.unknown(field, LAWS, "law");
    } else if (word.equals("GAMMA")) {
      in.warn("gamma", "GAMMA is read as scale, then shape; some programs take the reverse");
    }
    return word.equals("DISCRETE")
        ? null
        : Law.Family.valueOf(word.equals("LOGNORM") ? "LOGNORMAL" : word);
  }

  Law law(Law.Family family, int firstField, int secondField) {
    Law law = new Law(family, in.finite(firstField), in.finite(secondField));
    if (!law.isValid()) {
      throw in.error(family + " needs " + family.condition());
    }
    return law;
  }

  Randomness finish() {
    List<Variable> finished = new ArrayList<>();
    for (VariableDraft variable : variables) {
      if (variable.entries.size() == 0) {
        in.warn("unused", variable.line, variable.description + " changes nothing in the model");
      }
      // A block with no entries still branches the tree.
      if (variable.entries.size() > 0 || (variable.law == null && variable.values.size() == 0)) {
        finished.add(variable.finish(file));
      }
    }
    return new IndependentVariables(
        file.periods.count(), file.entries.toArray(), constants.toArray(), finished);
  }
}
