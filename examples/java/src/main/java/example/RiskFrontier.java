package example;

import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import org.bqsolve.Model;
import org.bqsolve.Solution;
import org.bqsolve.SolveOptions;
import org.bqsolve.Status;

/** RiskFrontier MODEL: what it costs on average to make the worst 30% of the outcomes better. */
public final class RiskFrontier {
  private static final double ALPHA = 0.7;

  private RiskFrontier() {}

  public static void main(String[] args) {
    Model model = Model.read(Path.of(args[0]));
    System.out.println("Weight      Mean      CVaR  " + String.join(" ", model.root().columns()));
    // A model is immutable, so solves may share it.
    DoubleStream.of(0, 0.1, 0.25, 0.5, 0.75, 1)
        .parallel()
        .mapToObj(weight -> point(model, weight))
        .forEachOrdered(System.out::println);
  }

  private static String point(Model model, double weight) {
    Solution plan = model.solve(SolveOptions.defaults().withThreads(1).withCvar(ALPHA, weight));
    if (plan.status() != Status.OPTIMAL) {
      return weight + ": " + plan.status();
    }
    StringBuilder line = new StringBuilder();
    line.append(
        String.format(Locale.ROOT, "%-6.2f%10.0f%10.0f ", weight, plan.mean(), plan.cvar()));
    for (String column : model.root().columns()) {
      line.append(String.format(Locale.ROOT, " %5.0f", plan.value(model.root(), column)));
    }
    return line.toString();
  }
}
