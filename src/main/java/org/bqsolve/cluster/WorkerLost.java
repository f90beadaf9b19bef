package org.bqsolve.cluster;

/** A worker has gone, and the job with it. The cluster goes on without that worker. */
public final class WorkerLost extends RuntimeException {
  private static final long serialVersionUID = 1L;

  WorkerLost(Endpoint worker) {
    super("lost the worker at " + worker);
  }
}
