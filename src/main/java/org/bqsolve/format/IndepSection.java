package org.bqsolve.format;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.model.random.Law;
import org.jspecify.annotations.Nullable;

/** Reads INDEP: each entry has a law of its own. */
final class IndepSection {
  private final StochFile file;
  private final Records in;
  private final EntryLine line;
  private final ProductForm product;
  private final List<VariableDraft> discrete = new ArrayList<>();

  /** From a line's first and last entry to its place in {@link #discrete}. */
  private final PairIndex index = new PairIndex();

  IndepSection(StochFile file, ProductForm product) {
    this.file = file;
    this.product = product;
    in = file.in;
    line = file.line;
  }

  void read(Law.@Nullable Family family) {
    String form =
        family == null ? "name row value [period] probability" : "name row first [period] second";
    while (in.nextData()) {
      line.readNames();
      in.expect(line.valueField + 2, line.valueField + 3, form);
      if (line.size > 0) {
        boolean hasPeriod = in.count() == line.valueField + 3;
        int stage =
            hasPeriod ? file.period(line.valueField + 1) : file.entries.get(line.entry[0]).stage();
        file.requireKnownBy(line.entry[0], stage);
        if (family == null) {
          addOutcome(stage);
        } else {
          addLaw(stage, product.law(family, line.valueField, in.count() - 1));
        }
      }
    }
  }

  private void addOutcome(int stage) {
    int known = index.get(line.entry[0], line.entry[line.size - 1]);
    VariableDraft variable;
    if (known < 0) {
      variable = product.newVariable(file.entries.describe(line.entry[0]), stage, null);
      index.put(line.entry[0], line.entry[line.size - 1], discrete.size());
      discrete.add(variable);
    } else {
      variable = discrete.get(known);
    }
    if (variable.stage != stage) {
      throw in.error(variable.description + " has another period on line " + variable.line);
    }
    for (int k = 0; k < line.size; k++) {
      double value = line.value(line.entry[k], line.valueField);
      if (known < 0) {
        product.claim(line.entry[k], 0);
        variable.addEffect(line.entry[k], value);
      } else {
        variable.amounts.get(k).add(value);
      }
    }
    variable.probabilities.add(file.probability(in.count() - 1));
  }

  private void addLaw(int stage, Law law) {
    VariableDraft variable = product.newVariable(file.entries.describe(line.entry[0]), stage, law);
    for (int k = 0; k < line.size; k++) {
      product.claimLinear(line.entry[k], 0);
      product.addWeight(variable, line.entry[k], 1);
    }
  }
}
