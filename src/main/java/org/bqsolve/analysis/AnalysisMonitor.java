package org.bqsolve.analysis;

import org.bqsolve.ipm.Monitor;

/** Watches a series of solves, and may stop it. It also hears each solve's iterations. */
public interface AnalysisMonitor extends Monitor {
  AnalysisMonitor SILENT = new AnalysisMonitor() {};

  /** Called on the solving thread as a step begins, with 0 done, and as it advances. */
  default void progress(String step, long done, long total) {}
}
