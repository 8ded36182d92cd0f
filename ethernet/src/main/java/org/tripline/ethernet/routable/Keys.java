package org.tripline.ethernet.routable;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.input.BadInputException;

/** The keys of a link. It is immutable, and none of its text or errors holds a secret. */
public final class Keys {
  public static final Keys NONE = new Keys(List.of());

  static final int MOST = 64;

  private final List<Key> all;

  Keys(List<Key> keys) {
    all = keys.stream().sorted(Comparator.comparing(Key::from).thenComparing(Key::id)).toList();
  }

  public static Keys read(Path file) {
    return KeyFile.read(file);
  }

  /** One new random key. */
  public static Keys generate(Instant from) {
    return NONE.withNewKey(from);
  }

  /** A warning with its cure, if the file is open to other users. */
  public static Optional<String> exposure(Path file) {
    return KeyFile.exposure(file);
  }

  /** Oldest first. */
  public List<Key> all() {
    return all;
  }

  /** The key that a sender uses at that time. There must be one. */
  public Key inUse(Instant now) {
    long[] starts = all.stream().mapToLong(key -> key.from().getEpochSecond()).toArray();
    return all.get(inUse(starts, now.getEpochSecond()));
  }

  /** The newest whose time has come, or else the oldest: a wrong clock must not stop the link. */
  static int inUse(long[] fromEpochSeconds, long epochSeconds) {
    int key = fromEpochSeconds.length - 1;
    while (key > 0 && fromEpochSeconds[key] > epochSeconds) {
      key--;
    }
    return key;
  }

  /** These and a new random key. */
  public Keys withNewKey(Instant from) {
    if (all.size() == MOST) {
      throw new BadInputException("a key file holds at most " + MOST + " keys. Retire an old one.");
    }
    if (!Key.canStartAt(from)) {
      throw new BadInputException(
          "a key cannot start at " + from + ". Give a time from 1970 to 2105.");
    }
    SecureRandom random = new SecureRandom();
    byte[] secret = new byte[Key.SECRET_BYTES];
    random.nextBytes(secret);
    long id;
    do {
      id = Integer.toUnsignedLong(random.nextInt());
    } while (id == 0 || has(id));
    Key key = new Key(id, from.truncatedTo(ChronoUnit.SECONDS), secret);
    return new Keys(Stream.concat(all.stream(), Stream.of(key)).toList());
  }

  public Keys without(long id) {
    return new Keys(all.stream().filter(key -> key.id() != id).toList());
  }

  public boolean has(long id) {
    return all.stream().anyMatch(key -> key.id() == id);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Keys keys && all.equals(keys.all);
  }

  @Override
  public int hashCode() {
    return all.hashCode();
  }

  @Override
  public String toString() {
    return "keys " + all;
  }
}
