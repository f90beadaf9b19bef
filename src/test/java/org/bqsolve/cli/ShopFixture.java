package org.bqsolve.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test its own copy of the three-stage shop model, in a folder with a blank in it. */
abstract class ShopFixture {
  /** As Clp and GLPK solve its deterministic equivalent. */
  static final double OPTIMUM = -248.5;

  Path folder;
  Path shop;

  @BeforeEach
  void writeModel(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my models"));
    shop = Training.writeModel(folder);
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Gives each week so many equally likely demands. */
  void widen(int outcomes) throws IOException {
    StringBuilder stoch = new StringBuilder("STOCH SHOP\nINDEP DISCRETE\n");
    for (int week = 1; week <= 2; week++) {
      for (int k = 0; k < outcomes; k++) {
        stoch.append(
            " RHS DEMAND"
                + (week + 1)
                + " "
                + (20 + 60.0 * k / outcomes)
                + " WEEK"
                + week
                + " "
                + 1.0 / outcomes
                + "\n");
      }
    }
    Files.writeString(file("shop.sto"), stoch + "ENDATA\n");
  }

  void edit(String name, String from, String to) throws IOException {
    String text = Files.readString(file(name));
    assertTrue(text.contains(from), text);
    Files.writeString(file(name), text.replace(from, to));
  }
}
