package org.tripline.gateway.mms;

import com.beanit.openiec61850.internal.mms.asn1.FileDirectoryRequest;
import com.beanit.openiec61850.internal.mms.asn1.FileName;
import com.beanit.openiec61850.internal.mms.asn1.FileOpenRequest;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.mms.ServiceFailure.Why;

/** One association's file services. They show the disturbance records, and nothing else. */
final class RecordFiles implements AutoCloseable {
  static final int LIMIT_OPEN = 4;

  static final String FOLDER = "/COMTRADE/";
  private static final Pattern RECORD =
      Pattern.compile("(?!\\.)[ -~&&[^/\\\\]]{1,240}\\.(cfg|dat)");
  private static final Pattern WHOLE_FOLDER =
      Pattern.compile("[/\\\\]?(COMTRADE[/\\\\]?)?(\\*(\\.\\*)?)?");
  private static final Pattern IN_FOLDER = Pattern.compile("[/\\\\]?COMTRADE[/\\\\](.*)");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyyMMddHHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final Path folder;
  private final Client client;
  private final Map<BigInteger, FileChannel> open = new HashMap<>();
  private int lastHandle;

  RecordFiles(Path folder, Client client) {
    this.folder = folder;
    this.client = client;
  }

  byte[] list(FileDirectoryRequest request) throws ServiceFailure {
    String wanted = text(request.getFileSpecification());
    String after =
        request.getContinueAfter() == null ? "" : recordName(text(request.getContinueAfter()));
    List<String> names =
        WHOLE_FOLDER.matcher(wanted).matches() ? records() : List.of(existing(wanted));
    List<byte[]> entries = new ArrayList<>();
    int bytes = 0;
    for (Iterator<String> each = names.iterator();
        each.hasNext() && bytes <= client.roomBytes(); ) {
      String name = each.next();
      Optional<byte[]> attributes = name.compareTo(after) > 0 ? attributes(name) : Optional.empty();
      if (attributes.isPresent()) {
        byte[] entry =
            Ber.of(Ber.SEQUENCE, Ber.of(0xA0, Ber.text(0x19, FOLDER + name)), attributes.get());
        entries.add(entry);
        bytes += entry.length;
      }
    }
    List<byte[]> page = client.page(entries);
    return Ber.of(
        0xBF4D,
        Ber.of(0xA0, Ber.of(Ber.SEQUENCE, page)),
        Ber.flag(0x81, page.size() < entries.size()));
  }

  byte[] open(FileOpenRequest request) throws ServiceFailure {
    String name = recordName(text(request.getFileName()));
    byte[] attributes = attributes(name).orElseThrow(() -> new ServiceFailure(Why.FILE_MISSING));
    ServiceFailure.unless(open.size() < LIMIT_OPEN, Why.TOO_MANY);
    BigInteger start = request.getInitialPosition().value;
    Path path = folder.resolve(name);
    try {
      ServiceFailure.unless(
          start.signum() >= 0 && start.compareTo(BigInteger.valueOf(Files.size(path))) <= 0,
          Why.FILE_POSITION);
      FileChannel file = FileChannel.open(path, StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
      open.put(BigInteger.valueOf(++lastHandle), file);
      file.position(start.longValue());
    } catch (IOException e) {
      throw new ServiceFailure(Why.FILE_UNREADABLE);
    }
    return Ber.of(0xBF48, Ber.number(0x80, lastHandle), attributes);
  }

  byte[] read(BigInteger handle) throws ServiceFailure {
    FileChannel file = file(handle);
    ByteBuffer block = ByteBuffer.allocate(client.roomBytes());
    try {
      int count = Math.max(0, file.read(block));
      return Ber.of(
          0xBF49,
          Ber.of(0x80, Arrays.copyOf(block.array(), count)),
          Ber.flag(0x81, file.position() < file.size()));
    } catch (IOException e) {
      throw new ServiceFailure(Why.FILE_UNREADABLE);
    }
  }

  byte[] close(BigInteger handle) throws ServiceFailure {
    closeQuietly(file(handle));
    open.remove(handle);
    return Ber.of(0x9F4A);
  }

  @Override
  public void close() {
    open.values().forEach(RecordFiles::closeQuietly);
  }

  private static void closeQuietly(FileChannel file) {
    try {
      file.close();
    } catch (IOException e) {
      // It was only read.
    }
  }

  private FileChannel file(BigInteger handle) throws ServiceFailure {
    return Optional.ofNullable(open.get(handle))
        .orElseThrow(() -> new ServiceFailure(Why.FILE_MISSING));
  }

  private List<String> records() throws ServiceFailure {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(RECORD.asMatchPredicate())
          .sorted()
          .toList();
    } catch (NoSuchFileException noneYet) {
      return List.of();
    } catch (IOException | UncheckedIOException e) {
      throw new ServiceFailure(Why.FILE_UNREADABLE);
    }
  }

  private String existing(String path) throws ServiceFailure {
    String name = recordName(path);
    ServiceFailure.unless(attributes(name).isPresent(), Why.FILE_MISSING);
    return name;
  }

  /** Empty unless it is a regular file, and no link. */
  private Optional<byte[]> attributes(String name) {
    try {
      BasicFileAttributes file =
          Files.readAttributes(
              folder.resolve(name), BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      return file.isRegularFile()
          ? Optional.of(
              Ber.of(
                  0xA1,
                  Ber.number(0x80, file.size()),
                  Ber.text(0x81, TIME.format(file.lastModifiedTime().toInstant()))))
          : Optional.empty();
    } catch (IOException gone) {
      return Optional.empty();
    }
  }

  /** A name that has no way out of the folder. */
  private static String recordName(String path) throws ServiceFailure {
    Matcher inFolder = IN_FOLDER.matcher(path);
    ServiceFailure.unless(
        inFolder.matches() && RECORD.matcher(inFolder.group(1)).matches(), Why.FILE_DENIED);
    return inFolder.group(1);
  }

  private static String text(@Nullable FileName name) {
    return name == null
        ? ""
        : name.getBerGraphicString().stream()
            .map(Object::toString)
            .collect(Collectors.joining("/"))
            .replaceAll("/+", "/");
  }
}
