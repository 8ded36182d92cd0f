package org.tripline.ethernet.linux;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tripline.ethernet.FrameHeader;
import org.tripline.ethernet.MacAddress;

/** A classic BPF program, by which the kernel chooses the frames for a socket. */
@SuppressWarnings("ByteBufferBackingArray") // Libc.struct gives whole heap buffers
final class SocketFilter {
  private static final int SO_ATTACH_FILTER = 26;
  private static final int INSTRUCTION_BYTES = 8;

  private static final int LOAD_WORD = 0x20;
  private static final int LOAD_HALF_WORD = 0x28;
  private static final int JUMP_IF_EQUAL = 0x15;
  private static final int RETURN = 0x06;

  /** A full payload with every tag, a PRP trailer and an FCS. It fits a slot of the ring. */
  private static final int KEPT_BYTES = 1600;

  /** A jump's target that stands for the next instruction. */
  private static final int NEXT = -1;

  private static final int STEPS_PER_TAG = 7;
  private static final int DROP = (FrameHeader.MOST_TAGS + 1) * STEPS_PER_TAG;
  private static final int KEEP = DROP + 1;
  private static final int BY_GROUP = KEEP + 1;

  private record Instruction(int operation, int skipIfTrue, int skipIfFalse, int operand) {}

  private final List<Instruction> program = new ArrayList<>();

  private SocketFilter() {}

  static SocketFilter everything() {
    SocketFilter filter = new SocketFilter();
    filter.add(RETURN, KEPT_BYTES);
    return filter;
  }

  /** Passes GOOSE, HSR, and SV to these addresses; all SV if they are null. */
  static SocketFilter processBus(@Nullable List<MacAddress> groups) {
    SocketFilter filter = new SocketFilter();
    // The kernel has taken out the first tag, so the usual frame is decided in the first round.
    for (int tags = 0; tags <= FrameHeader.MOST_TAGS; tags++) {
      int nextRound = (tags + 1) * STEPS_PER_TAG;
      filter.add(LOAD_HALF_WORD, FrameHeader.ETHER_TYPE_AT + tags * FrameHeader.VLAN_TAG_BYTES);
      filter.jump(FrameHeader.SV, groups == null ? KEEP : BY_GROUP, NEXT);
      filter.jump(FrameHeader.GOOSE, KEEP, NEXT);
      filter.jump(FrameHeader.HSR_TAG, KEEP, NEXT);
      filter.jump(FrameHeader.VLAN_TAG, nextRound, NEXT);
      filter.jump(FrameHeader.SERVICE_TAG, nextRound, NEXT);
      filter.jump(FrameHeader.OLD_SERVICE_TAG, nextRound, DROP);
    }
    filter.add(RETURN, 0);
    filter.add(RETURN, KEPT_BYTES);
    if (groups != null) {
      // The last four bytes of the destination tell streams apart well enough.
      filter.add(LOAD_WORD, 2);
      for (MacAddress group : groups) {
        filter.jump((int) group.bits(), NEXT, filter.program.size() + 2);
        filter.add(RETURN, KEPT_BYTES);
      }
      filter.add(RETURN, 0);
    }
    return filter;
  }

  private void add(int operation, int operand) {
    program.add(new Instruction(operation, 0, 0, operand));
  }

  private void jump(int value, int ifEqual, int otherwise) {
    program.add(new Instruction(JUMP_IF_EQUAL, skipTo(ifEqual), skipTo(otherwise), value));
  }

  private int skipTo(int target) {
    return target == NEXT ? 0 : target - program.size() - 1;
  }

  void attachTo(int fd) {
    try (Memory memory = new Memory((long) INSTRUCTION_BYTES * program.size())) {
      ByteBuffer code = memory.getByteBuffer(0, memory.size()).order(ByteOrder.nativeOrder());
      for (Instruction step : program) {
        code.putShort((short) step.operation());
        code.put((byte) step.skipIfTrue()).put((byte) step.skipIfFalse()).putInt(step.operand());
      }
      ByteBuffer reference =
          Libc.struct(16).putShort((short) program.size()).putLong(8, Pointer.nativeValue(memory));
      Libc.check(
          Libc.setsockopt(fd, PacketSocket.SOL_SOCKET, SO_ATTACH_FILTER, reference.array(), 16),
          "attach the filter");
    }
  }
}
