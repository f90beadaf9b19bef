package org.bqsolve.remote;

import java.util.ArrayList;
import java.util.List;
import org.bqsolve.model.Iteration;
import org.bqsolve.model.RefusedException;
import org.bqsolve.model.Status;
import org.jspecify.annotations.Nullable;

/** What the client has seen of a solve, over all the jobs that it takes. */
final class History {
  private final List<Iteration> log = new ArrayList<>();
  private int savedIterations;
  private int checkpoints;
  private @Nullable Status status;

  List<Iteration> log() {
    return log;
  }

  /** How many have been written. */
  int checkpoints() {
    return checkpoints;
  }

  void checkpointWritten() {
    checkpoints++;
    savedIterations = log.size();
  }

  /** Forgets the iterations that have to be done again, so that they count towards no limit. */
  void rewind(boolean toCheckpoint) {
    savedIterations = toCheckpoint ? savedIterations : 0;
    log.subList(savedIterations, log.size()).clear();
  }

  /** Whether the result is in, and is one that solving again would not give back. */
  boolean isUnrepeatable() {
    return status == Status.TIME_LIMIT || status == Status.INTERRUPTED;
  }

  /** Refuses a second result that would put other reports in the place of finished ones. */
  void finish(Status found) {
    if (status != null && status != found) {
      throw new RefusedException("solving again for the remaining reports ended as " + found);
    }
    status = found;
  }
}
