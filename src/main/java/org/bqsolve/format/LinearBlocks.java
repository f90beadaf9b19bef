package org.bqsolve.format;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.model.random.Law;
import org.jspecify.annotations.Nullable;

/** Reads BLOCKS LINTR, whose entries are c + Hu, and the DISTRIB variables that u may name. */
final class LinearBlocks {
  private final StochFile file;
  private final Records in;
  private final EntryLine line;
  private final ProductForm product;
  private final NameTable sharedNames = new NameTable();
  private final List<VariableDraft> shared = new ArrayList<>();

  /** The current block's period, or -1 before the first block. */
  private int blockStage;

  /** Entries are numbered as they appear, so the block's are those from this one on. */
  private int firstEntry;

  private int claimedEntries;
  private int variableStage;
  private String variableName = "";
  private @Nullable VariableDraft variable;

  LinearBlocks(StochFile file, ProductForm product) {
    this.file = file;
    this.product = product;
    in = file.in;
    line = file.line;
    in.know(sharedNames);
  }

  void readDistrib(Law.@Nullable Family family) {
    while (in.nextData()) {
      in.expect(3, 3, family == null ? "name value probability" : "name first second");
      int known = in.find(0, sharedNames);
      if (family != null || known < 0 || shared.get(known).law != null) {
        known = in.define(0, sharedNames, "variable");
        Law law = family == null ? null : product.law(family, 1, 2);
        shared.add(product.newVariable("variable " + in.quoted(0), file.periods.count() - 1, law));
      }
      if (family == null) {
        addOutcome(shared.get(known), 1, 2);
      }
    }
  }

  private void addOutcome(VariableDraft discrete, int valueField, int probabilityField) {
    discrete.values.add(in.finite(valueField));
    discrete.probabilities.add(file.probability(probabilityField));
  }

  void read() {
    blockStage = -1;
    while (in.nextData()) {
      if (line.startsWith("BL")) {
        in.expect(3, 3, "BL block period");
        blockStage = file.blockPeriod(2);
        firstEntry = file.entries.size();
        claimedEntries = firstEntry;
        variable = null;
        variableName = "";
      } else if (blockStage < 0) {
        throw in.error("expected 'BL block period' before the first entry");
      } else if (line.startsWith("RV")) {
        startVariable();
      } else {
        readEntries();
      }
    }
  }

  private void startVariable() {
    if (in.count() != 2) {
      in.expect(5, 6, "RV name [law first [period] second]");
    }
    variableStage = in.count() == 6 ? file.period(4) : blockStage;
    if (in.count() == 2) {
      VariableDraft named = shared.get(in.lookUp(1, sharedNames, "DISTRIB variable"));
      named.stage = Math.min(named.stage, variableStage);
      variable = named;
      variableName = "";
      file.startOutcome();
      return;
    }
    Law.Family family = product.family(2);
    int last = in.count() - 1;
    VariableDraft own = variable;
    // Consecutive DISCRETE lines with one name list that variable's outcomes.
    if (own == null || family != null || own.law != null || !variableName.equals(in.text(1))) {
      Law law = family == null ? null : product.law(family, 3, last);
      own = product.newVariable("variable " + in.quoted(1), variableStage, law);
      file.startOutcome();
    } else if (own.stage != variableStage) {
      throw in.error(own.description + " has another period on line " + own.line);
    }
    if (family == null) {
      addOutcome(own, 3, last);
    }
    variable = own;
    variableName = in.text(1);
  }

  private void readEntries() {
    line.readNames();
    readValue(line.valueField);
    if (line.readSecondNames()) {
      readValue(4);
    }
  }

  private void readValue(int field) {
    double value = in.finite(field);
    for (int k = 0; k < line.size; k++) {
      int entry = line.entry[k];
      file.requireKnownBy(entry, variable == null ? blockStage : variableStage);
      if (variable == null) {
        product.claimLinear(entry, value);
        claimedEntries++;
      } else if (entry < firstEntry || entry >= claimedEntries) {
        throw in.error(
            file.entries.describe(entry)
                + " is not among the block's constants before its first RV");
      } else {
        file.requireOnce(entry);
        product.addWeight(variable, entry, value);
      }
    }
  }
}
