package org.tripline.gateway.mms;

import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.engine.Stamp;
import org.tripline.gateway.journal.Journal;
import org.tripline.gateway.mms.AccessFailure.Why;
import org.tripline.gateway.mms.ReportOptions.Purging;
import org.tripline.gateway.station.LogicalDevice;
import org.tripline.gateway.station.Scada;

/**
 * One report control block: its attributes, and who holds it. It does no work of its own; that is
 * for the {@link Subscription} of the client that enables it. Any thread may use it.
 */
final class ReportControl {
  private static final long MOST_MILLIS = 0xFFFF_FFFFL;

  /** A client that reconnects can get here before the end of its last connection is noticed. */
  static final long HANDOVER_MILLIS = 250;

  /** A reserved block must show a ResvTms. It is short, so that a standby is not kept waiting. */
  static final int DEFAULT_RESERVATION_SECONDS = 2;

  private final Name name;
  private final VariableList listOfModel;
  private final VariableLists lists;
  private final Journal journal;
  private final ReportOptions options;
  private final @Nullable ReportBuffer buffer;

  private @Nullable Client holder;
  private @Nullable InetAddress owner;
  private long reservedSeconds;
  private long releasedNanos;
  private boolean enabled;
  private int number;
  private Stamp entryTime = new Stamp(0, false);
  private final LongSupplier clockNanos;

  ReportControl(
      Name name,
      LogicalDevice.ReportBlock block,
      VariableList list,
      VariableLists lists,
      Scada scada,
      LongSupplier clockNanos) {
    this.name = name;
    this.lists = lists;
    this.clockNanos = clockNanos;
    listOfModel = list;
    journal = scada.station().journal();
    options = new ReportOptions(block.buffered(), name.reference(), list, block.confRev());
    buffer =
        block.buffered()
            ? new ReportBuffer(name, options, scada.station(), scada.marks(), clockNanos)
            : null;
  }

  /** In the order of IEC 61850-8-1. */
  List<Variable> attributes() {
    List<Variable> all = new ArrayList<>();
    all.add(purging(Purging.ID, MmsTypes.REFERENCE, () -> MmsData.text(options.id), this::setId));
    all.add(field("RptEna", MmsTypes.FLAG, () -> MmsData.flag(enabled), this::setEnabled));
    if (buffer == null) {
      all.add(
          setting(
              "Resv",
              MmsTypes.FLAG,
              () -> MmsData.flag(holder != null),
              (client, value) -> reserve(value.flag(), 0)));
    }
    all.add(
        purging(
            Purging.LIST,
            MmsTypes.REFERENCE,
            () -> MmsData.text(options.list.reference()),
            this::setList));
    all.add(status("ConfRev", MmsTypes.unsigned(32), () -> MmsData.unsigned(options.confRev)));
    all.add(
        setting(
            "OptFlds",
            MmsTypes.bits(-ReportOptions.FIELD_BITS),
            () -> MmsData.bits(ReportOptions.FIELD_BITS, options.fields),
            (client, value) -> options.setFields(value.bits(ReportOptions.FIELD_BITS))));
    all.add(
        purging(
            Purging.BUFFER_TIME,
            MmsTypes.unsigned(32),
            () -> MmsData.unsigned(options.bufferMillis),
            (client, value) -> options.bufferMillis = value.unsigned(MOST_MILLIS)));
    all.add(status("SqNum", MmsTypes.unsigned(numberBits()), () -> MmsData.unsigned(number)));
    all.add(
        purging(
            Purging.TRIGGERS,
            MmsTypes.bits(-ReportOptions.TRIGGER_BITS),
            () -> MmsData.bits(ReportOptions.TRIGGER_BITS, options.triggers),
            (client, value) -> options.triggers = value.bits(ReportOptions.TRIGGER_BITS)));
    all.add(
        purging(
            Purging.PERIOD,
            MmsTypes.unsigned(32),
            () -> MmsData.unsigned(options.integrityMillis),
            (client, value) -> options.integrityMillis = value.unsigned(MOST_MILLIS)));
    all.add(field("GI", MmsTypes.FLAG, () -> MmsData.flag(false), this::interrogate));
    if (buffer != null) {
      all.addAll(bufferAttributes(buffer));
    }
    all.add(
        status(
            "Owner",
            MmsTypes.octets(-64),
            () -> MmsData.octets(owner().map(InetAddress::getAddress).orElse(new byte[0]))));
    return all;
  }

  private List<Variable> bufferAttributes(ReportBuffer buffer) {
    return List.of(
        setting(
            "PurgeBuf",
            MmsTypes.FLAG,
            () -> MmsData.flag(false),
            (client, value) -> {
              if (value.flag()) {
                buffer.purge();
              }
            }),
        setting(
            "EntryID",
            MmsTypes.octets(Long.BYTES),
            () -> MmsData.entryId(buffer.sent().entryId()),
            (client, value) -> {
              byte[] bytes = value.octets(Long.BYTES);
              AccessFailure.unless(bytes.length == Long.BYTES, Why.BAD_VALUE);
              buffer.resumeAfter(ByteBuffer.wrap(bytes).getLong());
            }),
        status("TimeofEntry", MmsTypes.ENTRY_TIME, () -> MmsData.entryTime(entryTime)),
        field(
            "ResvTms",
            MmsTypes.integer(16),
            () -> MmsData.integer(owner().isPresent() ? reservedSeconds : 0),
            (client, value) -> {
              long seconds = value.integer(0, Short.MAX_VALUE);
              reserve(
                  seconds > 0 || enabled,
                  seconds == 0 && enabled ? DEFAULT_RESERVATION_SECONDS : seconds);
            }));
  }

  synchronized boolean uses(VariableList list) {
    return options.list.name().equals(list.name()) && options.list.members() == list.members();
  }

  /** The client's association has ended. */
  synchronized void release(Client client) {
    if (holder == client) {
      enabled = false;
      letGo();
    }
  }

  /** Numbers a report. */
  synchronized ReportFormat.Head nextHead(Stamp time, boolean overflow, long entryId) {
    entryTime = time;
    ReportFormat.Head head = new ReportFormat.Head(number, time, overflow, entryId);
    number = (number + 1) % (1 << numberBits());
    return head;
  }

  /** A buffered block takes its integrity reports whether or not a client is there. */
  void keepIntegrityIfDue() {
    if (buffer != null) {
      buffer.keepIntegrityIfDue();
    }
  }

  private int numberBits() {
    return options.buffered ? 16 : 8;
  }

  private void setId(Client client, Written value) throws AccessFailure {
    String id = value.reference();
    options.id = id.isEmpty() ? name.reference() : id;
  }

  private void setList(Client client, Written value) throws AccessFailure {
    if (value.reference().isEmpty()) {
      use(VariableList.NONE);
      return;
    }
    Name wanted = Name.parse(value.reference());
    // A buffer outlasts the association, and so must its data set.
    AccessFailure.unless(!(options.buffered && wanted.ofAssociation()), Why.BAD_VALUE);
    use(lists.find(client, wanted).orElseThrow(() -> new AccessFailure(Why.BAD_VALUE)));
  }

  private void use(VariableList list) {
    if (!uses(list)) {
      options.list = list;
      options.confRev++;
    }
  }

  private void setEnabled(Client client, Written value) throws AccessFailure {
    boolean wanted = value.flag();
    if (wanted && !enabled) {
      AccessFailure.unless(!options.list.members().isEmpty(), Why.UNAVAILABLE);
      number = 0;
      if (buffer != null) {
        buffer.noteEnabled();
      }
      client.subscriptions.put(
          this, new Subscription(this, options, journal, buffer, client.pduBytes, clockNanos));
    } else if (!wanted) {
      client.subscriptions.remove(this);
    }
    enabled = wanted;
  }

  private void interrogate(Client client, Written value) throws AccessFailure {
    Subscription subscription = client.subscriptions.get(this);
    if (value.flag()) {
      if (subscription == null) {
        throw new AccessFailure(Why.UNAVAILABLE);
      }
      subscription.interrogate();
    }
  }

  private void reserve(boolean keep, long seconds) {
    reservedSeconds = seconds;
    if (!keep) {
      letGo();
    }
  }

  private void letGo() {
    holder = null;
    releasedNanos = clockNanos.getAsLong();
    if (options.list.name().ofAssociation()) {
      use(listOfModel);
    }
    notifyAll();
  }

  /** The address of the holder, or of the last one for as long as its ResvTms runs. */
  private Optional<InetAddress> owner() {
    return Optional.ofNullable(owner)
        .filter(
            address ->
                holder != null
                    || clockNanos.getAsLong() - releasedNanos
                        < TimeUnit.SECONDS.toNanos(reservedSeconds));
  }

  /** A write that succeeds reserves the block. */
  @SuppressWarnings("WaitNotInLoop") // one wait is all that a client gets
  private synchronized void write(Client client, Written value, Variable.Writer writer)
      throws AccessFailure {
    InetAddress address = client.address.getAddress();
    if (holder != null && holder != client && address.equals(owner)) {
      try {
        wait(HANDOVER_MILLIS);
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      }
    }
    Client before = holder;
    AccessFailure.unless(
        before == null ? owner().orElse(address).equals(address) : before == client,
        Why.UNAVAILABLE);
    long secondsBefore = owner().isPresent() ? reservedSeconds : 0;
    reservedSeconds =
        secondsBefore == 0 && buffer != null ? DEFAULT_RESERVATION_SECONDS : secondsBefore;
    holder = client;
    owner = address;
    try {
      writer.write(client, value);
    } catch (AccessFailure refused) {
      holder = before;
      reservedSeconds = secondsBefore;
      throw refused;
    }
  }

  private synchronized byte[] read(Supplier<byte[]> value) {
    return value.get();
  }

  private Variable status(String attribute, byte[] type, Supplier<byte[]> value) {
    return new Variable.Field(attribute, () -> type, () -> read(value), Variable.READ_ONLY);
  }

  private Variable field(
      String attribute, byte[] type, Supplier<byte[]> value, Variable.Writer writer) {
    return new Variable.Field(
        attribute,
        () -> type,
        () -> read(value),
        (client, written) -> write(client, written, writer));
  }

  private Variable purging(
      Purging attribute, byte[] type, Supplier<byte[]> value, Variable.Writer writer) {
    return setting(
        attribute.attribute,
        type,
        value,
        (client, written) -> {
          String before = attribute.valueIn(options);
          writer.write(client, written);
          if (buffer != null) {
            buffer.noteWrite(attribute, before);
          }
        });
  }

  /** An attribute that can be written only while the block is disabled. */
  private Variable setting(
      String attribute, byte[] type, Supplier<byte[]> value, Variable.Writer writer) {
    return field(
        attribute,
        type,
        value,
        (client, written) -> {
          AccessFailure.unless(!enabled, Why.UNAVAILABLE);
          writer.write(client, written);
        });
  }
}
