package org.bqsolve;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Arrays;
import org.bqsolve.cli.Main;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "org.bqsolve";
  private static final String BACKEND = "org.bqsolve.backend";
  private static final String CLI = "org.bqsolve.cli..";

  /** Each may use only those before it. */
  private static final String[] ORDER = {
    "org.bqsolve.linalg..",
    "org.bqsolve.model..",
    "org.bqsolve.format..",
    BACKEND,
    "org.bqsolve.newton..",
    "org.bqsolve.ipm..",
    "org.bqsolve.analysis..",
    "org.bqsolve.cluster..",
    "org.bqsolve.report..",
    "org.bqsolve.verify..",
    ROOT,
    CLI
  };

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packagesUseOnlyEarlierOnes() {
    classes().should().resideInAnyPackage(ORDER).check(SOURCE);
    for (int k = 1; k < ORDER.length; k++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(ORDER, k))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(ORDER[k])
          .check(SOURCE);
    }
  }

  @Test
  void verifySharesNoCodeWithTheSolver() {
    noClasses()
        .that()
        .resideInAPackage("org.bqsolve.verify..")
        .should()
        .transitivelyDependOnClassesThat()
        .resideInAnyPackage("org.bqsolve.ipm..", "org.bqsolve.newton..")
        .check(SOURCE);
  }

  @Test
  void onlyTheCommandLinePrintsLogsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackage(CLI)
        .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.slf4j..", "ch.qos.logback..")
        .check(SOURCE);
  }
}
