package org.tripline.scl;

import java.io.IOException;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.channels.ReadableByteChannel;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file's text, with a mark for each byte that does not decode. The JDK's own reader can drop the
 * next byte too, and that is the closing quote where a tool has cut a name in mid-character.
 */
final class TolerantReader extends Reader {
  static final char UNREADABLE = '\uFFFD';

  private static final int BUFFER = 1 << 16;

  private final ReadableByteChannel in;
  private final CharsetDecoder decoder;
  private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER).flip();
  private final CharBuffer chars = CharBuffer.allocate(2 * BUFFER).flip();
  private boolean ended;

  TolerantReader(Path file, Charset charset) throws IOException {
    in = Files.newByteChannel(file);
    decoder = charset.newDecoder();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (!chars.hasRemaining()) {
      if (ended) {
        return -1;
      }
      refill();
    }
    int count = Math.min(length, chars.remaining());
    chars.get(into, offset, count);
    return count;
  }

  private void refill() throws IOException {
    ended = in.read(bytes.compact()) < 0;
    bytes.flip();
    chars.clear();
    while (decoder.decode(bytes, chars, ended).isError()) {
      bytes.get();
      chars.put(UNREADABLE);
    }
    chars.flip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
