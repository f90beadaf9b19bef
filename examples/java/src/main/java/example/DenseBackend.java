package example;

import java.nio.file.Path;
import java.util.Locale;
import org.bqsolve.Model;
import org.bqsolve.Solution;
import org.bqsolve.SolveOptions;
import org.bqsolve.backend.Backend;
import org.bqsolve.backend.Factorization;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * A backend for tiny models: dense LU of the whole Newton system. The solver finds it through
 * META-INF/services/org.bqsolve.backend.Backend.
 */
public final class DenseBackend implements Backend {
  private static final int MAX_SIZE = 3000;

  /** DenseBackend MODEL: solves the model with this backend. */
  public static void main(String[] args) {
    Solution plan =
        Model.read(Path.of(args[0])).solve(SolveOptions.defaults().withBackend("dense"));
    System.out.printf(
        Locale.ROOT, "%s: %s, %.1f%n", plan.backend(), plan.status(), plan.objective());
  }

  @Override
  public String name() {
    return "dense";
  }

  @Override
  public Factorization analyse(DMatrixSparseCSC a) {
    if (a.numRows + a.numCols > MAX_SIZE) {
      throw new IllegalArgumentException("it takes " + MAX_SIZE + " rows and columns at most");
    }
    return new DenseLu(a);
  }

  /** The unknowns are dx and then dy. */
  private static final class DenseLu implements Factorization {
    private final int size;
    private final DMatrixRMaj system;
    private final LinearSolverDense<DMatrixRMaj> lu;

    DenseLu(DMatrixSparseCSC a) {
      size = a.numCols + a.numRows;
      system = new DMatrixRMaj(size, size);
      lu = LinearSolverFactory_DDRM.lu(size);
      for (int column = 0; column < a.numCols; column++) {
        for (int k = a.col_idx[column]; k < a.col_idx[column + 1]; k++) {
          system.set(a.numCols + a.nz_rows[k], column, a.nz_values[k]);
          system.set(column, a.numCols + a.nz_rows[k], a.nz_values[k]);
        }
      }
    }

    @Override
    public int factor(double[] h, double[] delta) {
      for (int k = 0; k < size; k++) {
        system.set(k, k, k < h.length ? -h[k] : delta[k - h.length]);
      }
      lu.setA(system);
      return 0;
    }

    @Override
    public void solve(double[] f, double[] g) {
      DMatrixRMaj given = new DMatrixRMaj(size, 1);
      DMatrixRMaj found = new DMatrixRMaj(size, 1);
      System.arraycopy(f, 0, given.data, 0, f.length);
      System.arraycopy(g, 0, given.data, f.length, g.length);
      lu.solve(given, found);
      System.arraycopy(found.data, 0, f, 0, f.length);
      System.arraycopy(found.data, f.length, g, 0, g.length);
    }

    @Override
    public long nonzeros() {
      return (long) size * size;
    }

    @Override
    public double flops() {
      return 2.0 / 3 * size * size * size;
    }
  }
}
