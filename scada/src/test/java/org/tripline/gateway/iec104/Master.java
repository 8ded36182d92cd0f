package org.tripline.gateway.iec104;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import org.eclipse.neoscada.protocol.iec60870.ProtocolOptions;
import org.eclipse.neoscada.protocol.iec60870.apci.APDUDecoder;
import org.eclipse.neoscada.protocol.iec60870.apci.APDUEncoder;
import org.eclipse.neoscada.protocol.iec60870.apci.InformationTransfer;
import org.eclipse.neoscada.protocol.iec60870.apci.MessageChannel;
import org.eclipse.neoscada.protocol.iec60870.asdu.ASDUHeader;
import org.eclipse.neoscada.protocol.iec60870.asdu.MessageManager;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.AbstractDoublePointBaseSingle;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.AbstractMeasuredValueFloatingPoint;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.AbstractMessage;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.AbstractSingleBooleanBaseSingle;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.DataTransmissionMessage;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.DoubleCommand;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.EndOfInitialization;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.InterrogationCommand;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.MessageRegistrator;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.SetPointCommandScaledValue;
import org.eclipse.neoscada.protocol.iec60870.asdu.message.SingleCommand;
import org.eclipse.neoscada.protocol.iec60870.asdu.types.ASDUAddress;
import org.eclipse.neoscada.protocol.iec60870.asdu.types.CauseOfTransmission;
import org.eclipse.neoscada.protocol.iec60870.asdu.types.InformationEntry;
import org.eclipse.neoscada.protocol.iec60870.asdu.types.InformationObjectAddress;
import org.eclipse.neoscada.protocol.iec60870.asdu.types.StandardCause;

/**
 * A master for common address 1 on loopback, on Eclipse NeoSCADA's protocol stack. It acknowledges
 * each frame at once. Whatever waits fails after 30 s, or when the connection ends.
 */
public final class Master implements AutoCloseable {
  /**
   * One value as it came.
   *
   * @param number 0 or 1 for a single point; 1 (open) or 2 (closed) for a double point
   * @param time the time tag of a spontaneous value, taken as UTC
   */
  public record Reading(
      int address,
      double number,
      int cause,
      boolean valid,
      boolean blocked,
      boolean test,
      Instant time) {
    public boolean isSpontaneous() {
      return cause == 3;
    }
  }

  private static final EventLoopGroup LOOP =
      new MultiThreadIoEventLoopGroup(
          1, new DefaultThreadFactory("master", true), NioIoHandler.newFactory());

  private final List<Reading> readings = new ArrayList<>();
  private final Deque<CauseOfTransmission> replies = new ArrayDeque<>();
  private final Channel channel;
  private boolean started;
  private boolean ended;
  private int initialisations;
  private volatile boolean refused;
  private final Deque<Boolean> positives = new ArrayDeque<>();
  private final DoubleCommandForms forms = new DoubleCommandForms();

  /** Connects, and starts the transfer. */
  public Master(int port) {
    this(port, "127.0.0.1", null);
  }

  /** The same from another loopback address, which makes it another master; TLS may be null. */
  public Master(int port, String from, SSLContext tls) {
    ProtocolOptions.Builder builder = new ProtocolOptions.Builder();
    builder.setTimeZone(TimeZone.getTimeZone("UTC"));
    builder.setAcknowledgeWindow((short) 1);
    ProtocolOptions options = builder.build();
    MessageManager manager = new MessageManager(options);
    new MessageRegistrator().register(manager);
    channel =
        new Bootstrap()
            .group(LOOP)
            .channel(NioSocketChannel.class)
            .handler(
                new ChannelInitializer<>() {
                  @Override
                  protected void initChannel(Channel made) {
                    if (tls != null) {
                      SSLEngine engine = tls.createSSLEngine();
                      engine.setUseClientMode(true);
                      made.pipeline().addLast(new SslHandler(engine));
                    }
                    made.pipeline()
                        .addLast(
                            new APDUDecoder(),
                            new APDUEncoder(),
                            new NegativeBit(),
                            forms,
                            new MessageChannel(options, manager),
                            new Collector());
                  }
                })
            .connect(
                new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
                new InetSocketAddress(from, 0))
            .syncUninterruptibly()
            .channel();
    send(DataTransmissionMessage.REQUEST_START);
    await(() -> started);
  }

  /** All that has come so far, in order. */
  public synchronized List<Reading> readings() {
    return List.copyOf(readings);
  }

  /** Waits until that many readings fit, and returns all that do. */
  public synchronized List<Reading> await(int count, Predicate<Reading> fits) {
    await(() -> readings.size() >= count && readings.stream().filter(fits).count() >= count);
    return readings.stream().filter(fits).toList();
  }

  /** The answers by address. Every event from before it has come by then. */
  public Map<Integer, Reading> interrogate() {
    return interrogate(1);
  }

  public Map<Integer, Reading> interrogate(int commonAddress) {
    return interrogate(commonAddress, 20);
  }

  public Map<Integer, Reading> interrogateGroup(int group) {
    return interrogate(1, 20 + group);
  }

  /** How many ends of initialisation have come, once all that waited has. */
  public synchronized int initialisations() {
    interrogate();
    return initialisations;
  }

  private synchronized Map<Integer, Reading> interrogate(int commonAddress, int qualifier) {
    int from = readings.size();
    assertThat(ask(new InterrogationCommand(header(commonAddress, false), (short) qualifier)))
        .isTrue();
    return readings.stream()
        .skip(from)
        .filter(reading -> reading.cause() == qualifier)
        .collect(Collectors.toMap(Reading::address, reading -> reading));
  }

  /** A single command "on". Whether it was confirmed and terminated. NeoSCADA cannot select. */
  public boolean command(int address, boolean test) {
    return ask(
        new SingleCommand(
            header(1, test), InformationObjectAddress.valueOf(address), true, (byte) 0, true));
  }

  /** A scaled set point, executed directly. */
  public boolean setPoint(int address, int value) {
    return ask(
        new SetPointCommandScaledValue(
            header(1, false),
            InformationObjectAddress.valueOf(address),
            (short) value,
            (byte) 0,
            true));
  }

  /** A double command's select or execute. Whether it was confirmed. */
  public boolean doubleCommand(int address, boolean on, boolean select) {
    forms.next(select ? 0x80 : 0, null);
    send(new DoubleCommand(header(1, false), InformationObjectAddress.valueOf(address), on));
    return isPositive(7);
  }

  /** An execute of state 1, 2 or 3, with a time tag. */
  public boolean taggedDoubleCommand(int address, int state, Instant time) {
    forms.next(state, time);
    send(new DoubleCommand(header(1, false), InformationObjectAddress.valueOf(address), state > 1));
    return isPositive(7);
  }

  /** Waits for a termination, and says whether it is positive. */
  public boolean termination() {
    return isPositive(10);
  }

  private synchronized boolean ask(Object request) {
    send(request);
    return isPositive(7) && termination();
  }

  private synchronized boolean isPositive(int cause) {
    await(() -> !replies.isEmpty());
    assertThat(replies.remove().getCause().getValue()).isEqualTo((short) cause);
    return positives.remove();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // a failure ends the connection
  private void send(Object message) {
    channel.writeAndFlush(message);
  }

  private static ASDUHeader header(int commonAddress, boolean test) {
    return new ASDUHeader(
        new CauseOfTransmission(StandardCause.ACTIVATED, (byte) 0, true, test),
        ASDUAddress.valueOf(commonAddress));
  }

  private synchronized void await(BooleanSupplier done) {
    long deadlineNanos = System.nanoTime() + 30_000_000_000L;
    while (!done.getAsBoolean()) {
      if (ended || System.nanoTime() > deadlineNanos) {
        throw new IllegalStateException(
            (ended ? "the connection ended" : "timed out")
                + " after "
                + readings.size()
                + " values");
      }
      try {
        wait(100);
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private synchronized void take(Object message) {
    started |= message == DataTransmissionMessage.CONFIRM_START;
    if (message instanceof AbstractSingleBooleanBaseSingle singles) {
      collect(singles, singles.getEntries(), on -> on ? 1 : 0);
    } else if (message instanceof AbstractDoublePointBaseSingle doubles) {
      collect(
          doubles,
          doubles.getEntries(),
          state ->
              switch (state) {
                case OFF -> 1;
                case ON -> 2;
                case INDETERMINATE -> 3;
                default -> 0;
              });
    } else if (message instanceof AbstractMeasuredValueFloatingPoint floats) {
      collect(floats, floats.getEntries(), Float::doubleValue);
    } else if (message instanceof EndOfInitialization) {
      initialisations++;
    } else if (message instanceof AbstractMessage reply) {
      replies.add(reply.getHeader().getCauseOfTransmission());
      positives.add(!refused);
      refused = false;
    }
    notifyAll();
  }

  private <T> void collect(
      AbstractMessage message, List<InformationEntry<T>> entries, ToDoubleFunction<T> number) {
    CauseOfTransmission cause = message.getHeader().getCauseOfTransmission();
    for (InformationEntry<T> entry : entries) {
      var value = entry.getValue();
      readings.add(
          new Reading(
              entry.getAddress().getAddress(),
              number.applyAsDouble(value.getValue()),
              cause.getCause().getValue(),
              value.getQualityInformation().isValid(),
              value.getQualityInformation().isBlocked(),
              cause.isTest(),
              Instant.ofEpochMilli(value.getTimestamp())));
    }
  }

  private synchronized void end() {
    ended = true;
    notifyAll();
  }

  @Override
  public void close() {
    channel.close().syncUninterruptibly();
  }

  /** NeoSCADA 0.4.0 has the wrong mask for it, and takes every confirmation as positive. */
  private final class NegativeBit extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      if (message instanceof InformationTransfer frame
          && (frame.getData().getByte(2) & 0x40) != 0) {
        refused = true;
      }
      context.fireChannelRead(message);
    }
  }

  private final class Collector extends ChannelInboundHandlerAdapter {
    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
      take(message);
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
      end();
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored")
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
      context.close();
    }
  }
}
