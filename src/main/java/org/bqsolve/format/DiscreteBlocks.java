package org.bqsolve.format;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.linalg.DoubleList;

/** Reads BLOCKS DISCRETE: entries that take their values together. */
final class DiscreteBlocks {
  private final StochFile file;
  private final Records in;
  private final ProductForm product;
  private final NameTable names = new NameTable();
  private final List<VariableDraft> blocks = new ArrayList<>();
  private final PairIndex blockOfNameAndPeriod = new PairIndex();
  private final PairIndex slotOfBlockAndEntry = new PairIndex();

  DiscreteBlocks(StochFile file, ProductForm product) {
    this.file = file;
    this.product = product;
    in = file.in;
  }

  void read() {
    int block = -1;
    while (in.nextData()) {
      if (file.line.startsWith("BL")) {
        finishOutcome(block);
        block = startOutcome();
      } else if (block < 0) {
        throw in.error("expected 'BL block period probability' before the first entry");
      } else {
        file.line.readValues();
        for (int k = 0; k < file.line.size; k++) {
          set(block, file.line.entry[k], file.line.value[k]);
        }
      }
    }
    finishOutcome(block);
  }

  /** Gives each entry that the outcome omits its value in the first outcome. */
  private void finishOutcome(int block) {
    if (block >= 0) {
      VariableDraft variable = blocks.get(block);
      for (DoubleList values : variable.amounts) {
        if (values.size() < variable.probabilities.size()) {
          values.add(values.get(0));
        }
      }
    }
  }

  private int startOutcome() {
    in.expect(4, 4, "BL block period probability");
    int name = in.findOrAdd(1, names);
    int stage = file.blockPeriod(2);
    int block = blockOfNameAndPeriod.get(name, stage);
    if (block < 0) {
      block = blocks.size();
      blockOfNameAndPeriod.put(name, stage, block);
      blocks.add(product.newVariable("block " + in.quoted(1), stage, null));
    }
    VariableDraft variable = blocks.get(block);
    variable.probabilities.add(file.probability(3));
    file.startOutcome();
    return block;
  }

  private void set(int block, int entry, double value) {
    VariableDraft variable = blocks.get(block);
    int outcome = variable.probabilities.size() - 1;
    file.requireOneValue(entry, value);
    int slot = slotOfBlockAndEntry.get(block, entry);
    if (slot < 0 && outcome == 0) {
      file.requireKnownBy(entry, variable.stage);
      product.claim(entry, 0);
      slotOfBlockAndEntry.put(block, entry, variable.entries.size());
      variable.addEffect(entry, value);
    } else if (slot < 0) {
      throw in.error(
          file.entries.describe(entry)
              + " is not in the first outcome of "
              + variable.description
              + ", which must list every entry");
    } else if (variable.amounts.get(slot).size() == outcome) {
      variable.amounts.get(slot).add(value);
    }
  }
}
