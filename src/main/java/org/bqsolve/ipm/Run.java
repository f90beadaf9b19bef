package org.bqsolve.ipm;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bqsolve.ipm.checkpoint.Checkpoints;
import org.bqsolve.ipm.loop.Kernels;
import org.bqsolve.linalg.Kernel;
import org.bqsolve.linalg.Workers;
import org.bqsolve.model.Effort;
import org.bqsolve.model.Iteration;
import org.bqsolve.model.Status;
import org.bqsolve.newton.NewtonSystem;
import org.bqsolve.team.Team;
import org.jspecify.annotations.Nullable;

/** What all attempts of one solve share: its settings, threads, limits, clock and log. */
final class Run {
  /** Signals, on which the members of a team agree before any acts on one. */
  private static final int CANCELLED = 1;

  private static final int OUT_OF_TIME = 2;
  private static final int CHECKPOINT = 4;

  final Settings settings;
  final Monitor monitor;
  final Workers workers;
  final Team team;
  final Checkpoints checkpoints;
  final Keeper keeper;
  Kernels kernels;
  final List<Iteration> log = new ArrayList<>();

  private final long started = System.nanoTime();
  private final Map<String, Double> phaseSeconds = new LinkedHashMap<>();
  private long lastLap = started;
  private String backend;
  private boolean analysed;
  private boolean vectorFactors;
  private long factorNonzeros;
  private double factorFlops;

  Run(
      Settings settings,
      Monitor monitor,
      Workers workers,
      Kernels kernels,
      Team team,
      Checkpoints checkpoints) {
    this.team = team;
    this.checkpoints = checkpoints;
    keeper = new Keeper(checkpoints, monitor);
    this.settings = settings;
    this.monitor = monitor;
    this.workers = workers;
    this.kernels = kernels;
    backend = settings.backend() == null ? "none" : settings.backend();
    if (!team.isSolo()) {
      team.carry(() -> stopWishes() | (checkpoints.isDue() ? CHECKPOINT : 0));
    }
  }

  double seconds() {
    return (System.nanoTime() - started) / 1e9;
  }

  /** Books the time since the last lap on a phase. */
  void lap(String phase) {
    long now = System.nanoTime();
    phaseSeconds.put(phase, phaseSeconds.getOrDefault(phase, 0.0) + (now - lastLap) / 1e9);
    lastLap = now;
  }

  /** Whether to break off at once. Safe on any thread. */
  boolean mustStop() {
    return stopSignals() != 0 && !keeper.isLoading();
  }

  private int stopSignals() {
    return team.isSolo() ? stopWishes() : team.signals() & ~CHECKPOINT;
  }

  private int stopWishes() {
    return (monitor.cancelled() ? CANCELLED : 0)
        | (seconds() >= settings.timeLimit() ? OUT_OF_TIME : 0);
  }

  boolean checkpointIsDue() {
    return team.isSolo() ? checkpoints.isDue() : (team.signals() & CHECKPOINT) != 0;
  }

  /** The limit that forbids another iteration, if any. */
  @Nullable Status limitReached() {
    if (mustStop()) {
      return (stopSignals() & OUT_OF_TIME) != 0 ? Status.TIME_LIMIT : Status.INTERRUPTED;
    }
    return log.size() >= settings.maxIterations() ? Status.ITERATION_LIMIT : null;
  }

  /** The backend to use. Once one has run, every later attempt uses that one. */
  @Nullable String backend() {
    return analysed ? backend : settings.backend();
  }

  /** Keeps the figures of the first system analysed. */
  void record(NewtonSystem system) {
    if (!analysed) {
      analysed = true;
      backend = system.name();
      factorNonzeros = system.factorNonzeros();
      factorFlops = system.factorFlops();
    }
    monitor.note(
        system.name()
            + ": "
            + system.factorNonzeros()
            + " nonzeros and "
            + (long) system.factorFlops()
            + " flops in a factorization");
  }

  /** Notes that a factorization runs on the vector kernel, whichever the loop uses. */
  void factorsWithVectors() {
    vectorFactors = true;
    monitor.note("vector kernel for the factorization");
  }

  void record(Iteration iteration) {
    log.add(iteration);
    keeper.countIteration();
    monitor.iteration(iteration);
  }

  Effort effort() {
    return new Effort(
        backend,
        (vectorFactors ? Kernel.VECTOR : kernels.kind()).label(),
        workers.threads(),
        factorNonzeros,
        factorFlops,
        phaseSeconds);
  }
}
