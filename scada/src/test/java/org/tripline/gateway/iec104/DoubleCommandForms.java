package org.tripline.gateway.iec104;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import org.eclipse.neoscada.protocol.iec60870.apci.InformationTransfer;

/**
 * NeoSCADA 0.4.0 has the wrong mask for a select, and no command with a time tag. This adds those
 * to the double commands that it has encoded, and takes the tag off their replies.
 */
final class DoubleCommandForms extends ChannelDuplexHandler {
  private static final int PLAIN = 46;
  private static final int TAGGED = 59;
  private static final int COMMAND_BYTE = 9;

  private volatile int bits;
  private volatile Instant tag;

  /** The bits to set in the next command, and its time tag or null. */
  void next(int commandBits, Instant time) {
    bits = commandBits;
    tag = time;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // it is the promise
  public void write(ChannelHandlerContext context, Object message, ChannelPromise promise) {
    if (message instanceof InformationTransfer frame && frame.getData().getByte(0) == PLAIN) {
      ByteBuf data = frame.getData();
      data.setByte(COMMAND_BYTE, data.getByte(COMMAND_BYTE) | bits);
      if (tag != null) {
        ZonedDateTime time = tag.atZone(ZoneOffset.UTC);
        int millis = time.getSecond() * 1000;
        data.setByte(0, TAGGED).writeByte(millis).writeByte(millis >> 8);
        data.writeByte(time.getMinute()).writeByte(time.getHour()).writeByte(time.getDayOfMonth());
        data.writeByte(time.getMonthValue()).writeByte(time.getYear() % 100);
      }
    }
    context.write(message, promise);
  }

  @Override
  public void channelRead(ChannelHandlerContext context, Object message) {
    if (message instanceof InformationTransfer frame && frame.getData().getByte(0) == TAGGED) {
      frame.getData().setByte(0, PLAIN).writerIndex(COMMAND_BYTE + 1);
    }
    context.fireChannelRead(message);
  }
}
