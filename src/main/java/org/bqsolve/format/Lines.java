package org.bqsolve.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.bqsolve.model.RefusedException;

/** Streams a file line by line and finds the words of each line in place. */
final class Lines implements AutoCloseable {
  /** No record has this many words; further ones are not kept. */
  static final int MAX_WORDS = 12;

  final InputFile file;
  final int[] wordStart = new int[MAX_WORDS];
  final int[] wordEnd = new int[MAX_WORDS];
  int words;

  /** The line is UTF-8, from {@link #start} to {@link #end}. */
  byte[] bytes;

  int start;
  int end;
  long number;
  boolean hasDollar;
  boolean hasControl;

  private final InputStream in;
  private final byte[] buffer = new byte[Limits.LINE_BYTES + 2];
  private int position;
  private int wholeLinesEnd;
  private int filled;
  private boolean afterCarriageReturn;
  private boolean hasNonAscii;

  Lines(InputFile file) {
    this.file = file;
    this.bytes = buffer;
    try {
      this.in = file.open();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }

  boolean next() {
    if (position == wholeLinesEnd && !refill()) {
      return false;
    }
    if (afterCarriageReturn && buffer[position] == '\n') {
      afterCarriageReturn = false;
      position++;
      return next();
    }
    number++;
    split(buffer, position);
    afterCarriageReturn = buffer[end] == '\r';
    position = end + 1;
    if (hasNonAscii || hasControl) {
      replace(Encodings.decode(buffer, start, end));
    }
    return true;
  }

  /** Makes the text the current line. */
  void replace(String text) {
    split((text + '\n').getBytes(StandardCharsets.UTF_8), 0);
  }

  String text() {
    return new String(bytes, start, end - start, StandardCharsets.UTF_8);
  }

  /** Needs no bounds checks, because every line in the array has its terminator. */
  private void split(byte[] text, int from) {
    int count = 0;
    int at = from;
    hasDollar = false;
    hasControl = false;
    hasNonAscii = false;
    while (true) {
      at = skipBlanks(text, at);
      byte c = text[at];
      if (c > ' ' || c < 0) {
        int to = skipWord(text, at);
        if (count < MAX_WORDS) {
          wordStart[count] = at;
          wordEnd[count++] = to;
        }
        hasDollar |= c == '$';
        at = to;
      } else if (c == '\n' || c == '\r') {
        break;
      } else {
        hasControl |= c != '\t';
        at++;
      }
    }
    bytes = text;
    start = from;
    end = at;
    words = count;
  }

  private static int skipBlanks(byte[] text, int from) {
    int at = from;
    while (text[at] == ' ') {
      at++;
    }
    return at;
  }

  private int skipWord(byte[] text, int from) {
    int at = from;
    while (true) {
      byte c = text[at];
      if (c <= ' ') {
        if (c >= 0) {
          return at;
        }
        hasNonAscii = true;
      }
      at++;
    }
  }

  private boolean refill() {
    filled -= position;
    System.arraycopy(buffer, position, buffer, 0, filled);
    position = 0;
    int capacity = buffer.length - 1;
    try {
      filled += in.readNBytes(buffer, filled, capacity - filled);
    } catch (IOException e) {
      throw file.unreadable(e);
    }
    wholeLinesEnd = filled;
    while (wholeLinesEnd > 0 && !isTerminator(buffer[wholeLinesEnd - 1])) {
      wholeLinesEnd--;
    }
    if (wholeLinesEnd == 0 && filled == capacity) {
      String cause =
          "the line is longer than the limit of "
              + Limits.LINE_BYTES
              + " bytes; a model file is text with one record on each line";
      throw new RefusedException(FormatException.locate(file.name(), number + 1, cause));
    } else if (wholeLinesEnd == 0 && filled > 0) {
      buffer[filled++] = '\n';
      wholeLinesEnd = filled;
    }
    return filled > 0;
  }

  private static boolean isTerminator(byte character) {
    return character == '\n' || character == '\r';
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw file.unreadable(e);
    }
  }
}
