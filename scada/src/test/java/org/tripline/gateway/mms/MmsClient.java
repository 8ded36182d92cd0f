package org.tripline.gateway.mms;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.BdaBitString;
import com.beanit.openiec61850.BdaBoolean;
import com.beanit.openiec61850.BdaEntryTime;
import com.beanit.openiec61850.BdaFloat32;
import com.beanit.openiec61850.BdaInt16;
import com.beanit.openiec61850.BdaInt16U;
import com.beanit.openiec61850.BdaInt32;
import com.beanit.openiec61850.BdaInt32U;
import com.beanit.openiec61850.BdaInt64;
import com.beanit.openiec61850.BdaInt8;
import com.beanit.openiec61850.BdaInt8U;
import com.beanit.openiec61850.BdaOctetString;
import com.beanit.openiec61850.BdaTimestamp;
import com.beanit.openiec61850.BdaVisibleString;
import com.beanit.openiec61850.ClientAssociation;
import com.beanit.openiec61850.ClientEventListener;
import com.beanit.openiec61850.ClientSap;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.FcModelNode;
import com.beanit.openiec61850.FileInformation;
import com.beanit.openiec61850.Report;
import com.beanit.openiec61850.ServerModel;
import com.beanit.openiec61850.ServiceError;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.testing.Await;

/**
 * IEC61850bean's client, on loopback. A reference is written in full, such as
 * TriplineMN/PTRC1.Tr.phsA. A value is a Boolean, Long, Float, String or Stamp; bits and octets are
 * a String in hex.
 */
public final class MmsClient implements AutoCloseable {
  private static final int PATIENCE_MILLIS = 30_000;

  /** A report, with the value of each attribute in it by its reference. */
  public record Received(Report report, Map<String, Object> values) {
    public long entryId() {
      return ByteBuffer.wrap(report.getEntryId().getValue()).getLong();
    }
  }

  private static final int CONNECTING = -2;
  private static final int RECEIVING = -1;

  /**
   * The library's receiver delivers each report on a new thread, and those overtake each other. So
   * each inherits its place in the order as it is made.
   */
  @SuppressWarnings("ThreadLocalUsage") // each client counts for itself
  private final InheritableThreadLocal<Integer> place =
      new InheritableThreadLocal<>() {
        private int next;

        @Override
        protected Integer childValue(Integer parent) {
          return parent == CONNECTING ? RECEIVING : next++;
        }
      };

  private final Map<Integer, Received> reports = new ConcurrentHashMap<>();

  private final ClientAssociation association;
  private final ServerModel model;

  public MmsClient(int port) throws IOException, ServiceError {
    this(port, new ClientSap(), null);
  }

  /** Without a model from an earlier connection, it browses the server's. */
  public MmsClient(int port, ClientSap options, @Nullable ServerModel known)
      throws IOException, ServiceError {
    options.setResponseTimeout(PATIENCE_MILLIS);
    place.set(CONNECTING);
    try {
      association =
          options.associate(
              InetAddress.getLoopbackAddress(),
              port,
              null,
              new ClientEventListener() {
                @Override
                public void newReport(Report report) {
                  Map<String, Object> values = new LinkedHashMap<>();
                  report.getValues().forEach(member -> values.putAll(values(member)));
                  reports.put(place.get(), new Received(report, values));
                }

                @Override
                public void associationClosed(IOException e) {}
              });
    } finally {
      place.remove();
    }
    model = known == null ? association.retrieveModel() : known;
    association.setServerModel(model);
  }

  public ClientAssociation association() {
    return association;
  }

  public ServerModel model() {
    return model;
  }

  public FcModelNode node(String reference, Fc fc) {
    return (FcModelNode) Objects.requireNonNull(model.findModelNode(reference, fc), reference);
  }

  public Object read(String attribute, Fc fc) throws IOException, ServiceError {
    FcModelNode node = node(attribute, fc);
    association.getDataValues(node);
    return value((BasicDataAttribute) node);
  }

  /** Reads an attribute until it has that value. */
  public void awaitRead(String attribute, Fc fc, Object value) {
    Await.until(
        () -> {
          try {
            return read(attribute, fc).equals(value);
          } catch (IOException | ServiceError e) {
            throw new AssertionError(e);
          }
        });
  }

  public void write(String attribute, Fc fc, Object value) throws IOException, ServiceError {
    association.setDataValues(set(attribute, fc, value));
  }

  /** Writes an attribute of a report control block, such as TriplineMN/LLN0.brcbEvents01. */
  public void configure(String block, String attribute, Object value)
      throws IOException, ServiceError {
    write(block + "." + attribute, block.contains(".brcb") ? Fc.BR : Fc.RP, value);
  }

  public void enable(String block) throws IOException, ServiceError {
    configure(block, "RptEna", true);
  }

  /** Enables a buffered block from after that entry; 0 is before all. */
  public void resume(String block, long entryId) throws IOException, ServiceError {
    configure(block, "EntryID", HexFormat.of().toHexDigits(entryId));
    enable(block);
  }

  /** The reports so far, in the order of their arrival, and with none missing between. */
  public List<Received> reports() {
    return IntStream.iterate(0, reports::containsKey, n -> n + 1).mapToObj(reports::get).toList();
  }

  /** The reports, once there are that many. */
  public List<Received> await(int count) {
    Await.until(() -> reports().size() >= count);
    return reports();
  }

  /** The first report that gives an attribute that value. */
  public Received await(String attribute, Object value) {
    Predicate<Received> wanted = report -> value.equals(report.values().get(attribute));
    Await.until(() -> reports().stream().anyMatch(wanted));
    return reports().stream().filter(wanted).findFirst().orElseThrow();
  }

  public boolean select(String object) throws IOException, ServiceError {
    return association.select(node(object, Fc.CO));
  }

  /** Commands an object such as TriplineMN/RDRE1.RcdTrg, as station-control "desk". */
  public void operate(String object, Object value, boolean test) throws IOException, ServiceError {
    set(object + ".Oper.ctlVal", Fc.CO, value);
    set(object + ".Oper.Test", Fc.CO, test);
    set(object + ".Oper.origin.orCat", Fc.CO, 2);
    set(object + ".Oper.origin.orIdent", Fc.CO, HexFormat.of().formatHex("desk".getBytes(UTF_8)));
    association.operate(node(object, Fc.CO));
  }

  /** Writes an SBOw, Oper or Cancel as the same originator, with both Check bits off. */
  public void command(String structure, boolean value) throws IOException, ServiceError {
    set(structure + ".ctlVal", Fc.CO, value);
    set(structure + ".origin.orCat", Fc.CO, 2);
    set(structure + ".origin.orIdent", Fc.CO, HexFormat.of().formatHex("desk".getBytes(UTF_8)));
    association.setDataValues(node(structure, Fc.CO));
  }

  public List<String> files() throws IOException, ServiceError {
    return association.getFileDirectory("/COMTRADE/").stream()
        .map(FileInformation::getFilename)
        .toList();
  }

  public byte[] fetch(String file) throws IOException, ServiceError {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    association.getFile(
        file,
        (block, more) -> {
          content.writeBytes(block);
          return true;
        });
    return content.toByteArray();
  }

  @Override
  public void close() {
    association.disconnect();
  }

  static Map<String, Object> values(FcModelNode node) {
    Map<String, Object> values = new LinkedHashMap<>();
    node.getBasicDataAttributes()
        .forEach(each -> values.put(each.getReference().toString(), value(each)));
    return values;
  }

  private FcModelNode set(String attribute, Fc fc, Object value) {
    FcModelNode node = node(attribute, fc);
    if (node instanceof BdaBoolean flag) {
      flag.setValue((Boolean) value);
    } else if (node instanceof BdaInt8 number) {
      number.setValue(((Number) value).byteValue());
    } else if (node instanceof BdaInt16 number) {
      number.setValue(((Number) value).shortValue());
    } else if (node instanceof BdaInt32U number) {
      number.setValue(((Number) value).longValue());
    } else if (node instanceof BdaVisibleString text) {
      text.setValue((String) value);
    } else if (node instanceof BdaBitString bits) {
      bits.setValue(HexFormat.of().parseHex((String) value));
    } else {
      ((BdaOctetString) node).setValue(HexFormat.of().parseHex((String) value));
    }
    return node;
  }

  private static Object value(BasicDataAttribute attribute) {
    return switch (attribute.getBasicType()) {
      case BOOLEAN -> ((BdaBoolean) attribute).getValue();
      case INT8 -> (long) ((BdaInt8) attribute).getValue();
      case INT8U -> (long) ((BdaInt8U) attribute).getValue();
      case INT16 -> (long) ((BdaInt16) attribute).getValue();
      case INT16U -> (long) ((BdaInt16U) attribute).getValue();
      case INT32 -> (long) ((BdaInt32) attribute).getValue();
      case INT32U -> ((BdaInt32U) attribute).getValue();
      case INT64 -> ((BdaInt64) attribute).getValue();
      case FLOAT32 -> ((BdaFloat32) attribute).getFloat();
      case VISIBLE_STRING -> ((BdaVisibleString) attribute).getStringValue();
      case OCTET_STRING -> HexFormat.of().formatHex(((BdaOctetString) attribute).getValue());
      case ENTRY_TIME -> HexFormat.of().formatHex(((BdaEntryTime) attribute).getValue());
      case TIMESTAMP -> stamp((BdaTimestamp) attribute);
      default -> HexFormat.of().formatHex(((BdaBitString) attribute).getValue());
    };
  }

  /** To the microsecond; the library's own date stops at milliseconds. */
  private static Stamp stamp(BdaTimestamp time) {
    ByteBuffer bytes = ByteBuffer.wrap(time.getValue());
    long micros =
        bytes.getInt() * 1_000_000L + Math.round((bytes.getInt() >>> 8) * 1e6 / (1 << 24));
    return new Stamp(micros * 1000, !time.getClockNotSynchronized());
  }
}
