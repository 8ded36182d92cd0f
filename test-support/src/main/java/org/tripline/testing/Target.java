package org.tripline.testing;

import java.io.IOException;
import java.util.List;

/** A parser to be fuzzed. Whatever it throws, but for BadInputException, is a finding. */
public interface Target extends AutoCloseable {
  /** Good inputs, which it must take without refusing. */
  List<byte[]> seeds() throws Exception;

  void take(byte[] input) throws Exception;

  @Override
  default void close() throws IOException {}
}
