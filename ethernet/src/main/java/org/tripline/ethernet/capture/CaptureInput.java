package org.tripline.ethernet.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.tripline.input.BadInputException;

/** The bytes of a capture, in bounded pieces, and how many frames have gone by. */
final class CaptureInput {
  private static final int LIMIT_BLOCK_BYTES = 1 << 20;

  private final Path file;
  private final InputStream in;
  ByteOrder order = ByteOrder.BIG_ENDIAN;
  long frames;

  CaptureInput(Path file, InputStream in) {
    this.file = file;
    this.in = in;
  }

  boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  int peekInt() throws IOException {
    in.mark(4);
    int value = take(4).getInt();
    in.reset();
    return value;
  }

  ByteBuffer take(int count) throws IOException {
    require(count >= 0 && count <= LIMIT_BLOCK_BYTES);
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  void skip(int count) throws IOException {
    require(count >= 0);
    for (int left = count; left > 0; left -= LIMIT_BLOCK_BYTES) {
      take(Math.min(left, LIMIT_BLOCK_BYTES));
    }
  }

  void require(boolean sound) {
    if (!sound) {
      throw refusal(
          "damaged after frame "
              + frames
              + ": a block is malformed or over 1 MiB. Cut the file there with editcap.");
    }
  }

  BadInputException refusal(String why) {
    return new BadInputException(file, why);
  }
}
