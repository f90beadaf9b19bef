package org.bqsolve.backend;

import org.ejml.data.DMatrixSparseCSC;

/**
 * A way to solve Newton systems, found by {@link java.util.ServiceLoader} with the solving thread's
 * context class loader. An implementation needs a public constructor without parameters, and a line
 * with its class name in {@code META-INF/services/org.bqsolve.backend.Backend}.
 *
 * <p>The solver refines the solutions and checks its final answer on the original model, so a poor
 * backend can cost time or end in the status {@code INACCURATE}, but cannot cause a wrong optimum.
 * An exception from any method ends the solve, with a message that names the backend.
 */
public interface Backend {

  /** The name by which users choose it. No other backend may have the same. */
  String name();

  /**
   * Does the work that depends on A alone, such as ordering. A solve calls this once, and again for
   * each retry or search for a certificate, with another matrix.
   *
   * @param a the deterministic equivalent after presolve and scaling, with slack columns and sorted
   *     indices. It may hold explicit zeros, lack full rank or be empty. The backend may keep and
   *     change it
   */
  Factorization analyse(DMatrixSparseCSC a);
}
