package org.bqsolve.remote;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.bqsolve.ipm.checkpoint.Cadence;
import org.bqsolve.model.Iteration;
import org.bqsolve.team.Bytes;

/**
 * One worker's part in a request.
 *
 * @param files how many the model has; the worker asks for them
 * @param digest of those files, as the client read them
 * @param from with {@code to}, the nodes of the stage {@code cut} whose subtrees it gets
 * @param savesOnStop whether the user keeps the checkpoints
 * @param resumes whether the client has an iterate to start from
 * @param seconds that have passed since the client began
 * @param lostSeconds those of them that went on jobs in which a worker was lost
 * @param log of the iterations that led to the client's iterate
 */
record Order(
    Request request,
    int files,
    byte[] digest,
    int cut,
    long from,
    long to,
    Cadence cadence,
    boolean savesOnStop,
    boolean resumes,
    double seconds,
    double lostSeconds,
    List<Iteration> log) {
  byte[] toBytes() {
    return Bytes.of(
        out -> {
          request.write(out);
          out.writeInt(files);
          Bytes.writeBlock(out, digest);
          out.writeInt(cut);
          out.writeLong(from);
          out.writeLong(to);
          out.writeDouble(cadence.first());
          out.writeDouble(cadence.least());
          out.writeDouble(cadence.patience());
          out.writeBoolean(savesOnStop);
          out.writeBoolean(resumes);
          out.writeDouble(seconds);
          out.writeDouble(lostSeconds);
          out.writeInt(log.size());
          for (Iteration step : log) {
            write(out, step);
          }
        });
  }

  static Order read(DataInputStream in) throws IOException {
    return new Order(
        Request.read(in),
        in.readInt(),
        Bytes.readBlock(in),
        in.readInt(),
        in.readLong(),
        in.readLong(),
        new Cadence(in.readDouble(), in.readDouble(), in.readDouble()),
        in.readBoolean(),
        in.readBoolean(),
        in.readDouble(),
        in.readDouble(),
        Bytes.readList(in, Order::readIteration));
  }

  static void write(DataOutputStream out, Iteration step) throws IOException {
    out.writeInt(step.number());
    Bytes.writeText(out, step.phase());
    out.writeDouble(step.primalObjective());
    out.writeDouble(step.dualObjective());
    out.writeDouble(step.primalResidual());
    out.writeDouble(step.dualResidual());
    out.writeDouble(step.gap());
    out.writeDouble(step.primalStep());
    out.writeDouble(step.dualStep());
    out.writeDouble(step.seconds());
  }

  static Iteration readIteration(DataInputStream in) throws IOException {
    return new Iteration(
        in.readInt(),
        Bytes.readText(in),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble(),
        in.readDouble());
  }
}
