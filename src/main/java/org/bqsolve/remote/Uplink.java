package org.bqsolve.remote;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.bqsolve.cluster.Work;
import org.bqsolve.ipm.Monitor;
import org.bqsolve.ipm.checkpoint.Cadence;
import org.bqsolve.ipm.checkpoint.Checkpoints;
import org.bqsolve.model.Iteration;
import org.bqsolve.model.ScenarioTree;
import org.bqsolve.team.ChunkedOutput;
import org.bqsolve.team.Team;
import org.jspecify.annotations.Nullable;

/** A worker's log, checkpoints and streams, all of which the team's leader sends to the client. */
final class Uplink implements Monitor, Checkpoints {
  private final Order order;
  private final boolean leads;
  private final Work.Client client;
  private final List<Iteration> log;
  private final Cadence.Clock clock;
  private final double startSeconds;

  /** For a solve that starts now, so many seconds after the client began. */
  Uplink(Order order, ScenarioTree tree, Work.Client client, double startSeconds) {
    this.order = order;
    this.client = client;
    this.startSeconds = startSeconds;
    leads = tree.team().isLeader();
    log = new ArrayList<>(order.log());
    // About two numbers for a column, and three for a row with its slack.
    clock =
        order.cadence().forSize(Double.BYTES * (2.0 * tree.columns() + 3.0 * tree.rows())).start();
  }

  /** With the iterations from before a worker was lost. */
  List<Iteration> log() {
    return List.copyOf(log);
  }

  void tell(byte[] news) {
    if (leads) {
      client.tell(news);
    }
  }

  /** Every member writes, since that takes rounds, but only the leader's bytes are the whole. */
  void stream(byte[] announcement, Team.Part content) throws IOException {
    tell(announcement);
    OutputStream out =
        leads
            ? new ChunkedOutput(chunk -> client.ask(Call.CHUNK.with(fields -> fields.write(chunk))))
            : OutputStream.nullOutputStream();
    content.writeTo(out);
    out.close();
  }

  @Override
  public void iteration(Iteration step) {
    Iteration counted =
        new Iteration(
            log.size() + 1,
            step.phase(),
            step.primalObjective(),
            step.dualObjective(),
            step.primalResidual(),
            step.dualResidual(),
            step.gap(),
            step.primalStep(),
            step.dualStep(),
            startSeconds + step.seconds());
    log.add(counted);
    tell(Call.ITERATION.with(out -> Order.write(out, counted)));
  }

  @Override
  public void note(String message) {
    tell(Call.NOTE.withText(message));
  }

  @Override
  public void warning(String message) {
    tell(Call.WARNING.withText(message));
  }

  @Override
  public boolean cancelled() {
    return client.wantsStop();
  }

  @Override
  public boolean isDue() {
    return leads && clock.isDue();
  }

  @Override
  public boolean savesOnStop() {
    return order.savesOnStop();
  }

  @Override
  public void save(Team.Part body) {
    clock.time(
        () -> {
          try {
            stream(Call.CHECKPOINT.with(out -> {}), body);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  @Override
  public @Nullable Saved saved() {
    return order.resumes() ? this::readSaved : null;
  }

  private byte[] readSaved(long at, int length) {
    return client.ask(
        Call.SAVED.with(
            out -> {
              out.writeLong(at);
              out.writeInt(length);
            }));
  }
}
