package org.tripline.ethernet.routable;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** Keeps keys on disk, so that no crash, second writer or slip loses one. */
public final class KeyFile {
  private static final int LIMIT_BYTES = 65_536;

  private KeyFile() {}

  static Keys read(Path file) {
    return KeyText.parse(file, text(file));
  }

  private static String text(Path file) {
    if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
      // A pipe would hold up a start or a reload for ever.
      throw new BadInputException(file, "this is not an ordinary file. Name the key file.");
    }
    return UserFiles.text(file, LIMIT_BYTES);
  }

  /** Writes a file that only its owner can read. It never replaces one. */
  public static void create(Path file, Keys keys) {
    try {
      FileChannel channel = openNew(file);
      try (channel) {
        write(channel, KeyText.of(keys).getBytes(UTF_8));
      } catch (IOException e) {
        Files.delete(file);
        throw e;
      }
      syncFolderOf(file);
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          file,
          "exists already, and is left as it is. Use --list, --add or --retire, or another name.");
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  /**
   * Adds or removes keys in one step, and returns the result. The file keeps its comments, owner,
   * group and mode.
   */
  public static Keys change(Path file, UnaryOperator<Keys> change) {
    read(file);
    try {
      Path real = file.toRealPath();
      Path draft = real.resolveSibling(real.getFileName() + ".new");
      // The draft is also the lock: only one writer can make it, and the file is read after that.
      FileChannel channel = openNew(draft);
      Keys after;
      try (channel) {
        String text = text(file);
        Keys before = KeyText.parse(file, text);
        after = change.apply(before);
        write(channel, checked(file, KeyText.changed(text, before, after)));
        copyAccess(real, draft);
        Files.move(draft, real, StandardCopyOption.ATOMIC_MOVE);
      } catch (IOException | RuntimeException e) {
        Files.deleteIfExists(draft);
        throw e;
      }
      syncFolderOf(real);
      return after;
    } catch (FileAlreadyExistsException e) {
      throw new BadInputException(
          file,
          "another change is under way, or was cut short. If none is running, delete "
              + e.getFile()
              + ".");
    } catch (IOException e) {
      throw BadInputException.unwritable(file, e);
    }
  }

  /** Nothing is written that could not be read back. */
  private static byte[] checked(Path file, String text) {
    KeyText.parse(file, text);
    byte[] bytes = text.getBytes(UTF_8);
    if (bytes.length > LIMIT_BYTES) {
      throw new BadInputException(
          file, "would pass the limit of " + LIMIT_BYTES + " bytes. Shorten its comments.");
    }
    return bytes;
  }

  private static FileChannel openNew(Path file) throws IOException {
    return FileChannel.open(
        file,
        Set.of(CREATE_NEW, WRITE),
        PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
  }

  private static void write(FileChannel channel, byte[] content) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(content);
    while (bytes.hasRemaining()) {
      channel.write(bytes);
    }
    channel.force(true);
  }

  /** Root changes a file that the service's user must still read afterwards. */
  private static void copyAccess(Path from, Path to) throws IOException {
    PosixFileAttributes old = Files.readAttributes(from, PosixFileAttributes.class);
    PosixFileAttributeView view = Files.getFileAttributeView(to, PosixFileAttributeView.class);
    view.setOwner(old.owner());
    view.setGroup(old.group());
    view.setPermissions(old.permissions());
  }

  private static void syncFolderOf(Path file) throws IOException {
    try (FileChannel folder = FileChannel.open(file.toAbsolutePath().resolveSibling("."), READ)) {
      folder.force(true);
    }
  }

  /** A group may read it, since that is how a service gets at a file of root's. */
  static Optional<String> exposure(Path file) {
    Set<PosixFilePermission> mode;
    try {
      mode = Files.getPosixFilePermissions(file);
    } catch (IOException e) {
      throw BadInputException.unreadable(file, e);
    }
    String cure = ", and so forge a trip. Run chmod 600 on it, and change the keys.";
    if (mode.contains(PosixFilePermission.OTHERS_READ)) {
      return Optional.of(file + ": every user of this machine can read the keys" + cure);
    }
    if (mode.contains(PosixFilePermission.OTHERS_WRITE)
        || mode.contains(PosixFilePermission.GROUP_WRITE)) {
      return Optional.of(file + ": other users can change the keys" + cure);
    }
    return Optional.empty();
  }
}
