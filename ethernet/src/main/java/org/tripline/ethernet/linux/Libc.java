package org.tripline.ethernet.linux;

import com.sun.jna.Native;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The system calls that we need, mapped directly so that calling them allocates nothing. */
final class Libc {
  static final int NONBLOCK_AND_CLOEXEC = 0x800 | 0x80000;

  static {
    Native.register("c");
  }

  private Libc() {}

  static native int socket(int domain, int type, int protocol);

  static native int bind(int fd, byte[] address, int length);

  static native int getpeername(int fd, byte[] address, int[] length);

  static native int getsockname(int fd, byte[] address, int[] length);

  static native int setsockopt(int fd, int level, int option, byte[] value, int length);

  static native int getsockopt(
      int fd, int level, int option, long valueAddress, long lengthAddress);

  static native int getsockopt(int fd, int level, int option, int[] value, int[] length);

  static native long mmap(
      long address, long length, int protection, int flags, int fd, long offset);

  static native int munmap(long address, long length);

  static native long send(int fd, long address, long length, int flags);

  static native int sendmmsg(int fd, long headersAddress, int count, int flags);

  static native long recv(int fd, long address, long length, int flags);

  static native int fcntl(int fd, int command, int argument);

  static native long read(int fd, long address, long length);

  static native int close(int fd);

  static native int if_nametoindex(String name);

  static native int timerfd_create(int clock, int flags);

  static native int timerfd_settime(int fd, int flags, long[] periodThenFirst, long oldAddress);

  static native long sendto(
      int fd, byte[] message, long length, int flags, byte[] address, int addressLength);

  static native long sendto(
      int fd, long address, long length, int flags, long nameAddress, int nameLength);

  static native int sched_getaffinity(int thread, long maskBytes, long[] mask);

  static native int sched_setaffinity(int thread, long maskBytes, long[] mask);

  static native int sched_setscheduler(int thread, int policy, int[] priority);

  static native int setpriority(int kind, int thread, int nice);

  static native int mlockall(int flags);

  static native int adjtimex(byte[] timex);

  static native int ioctl(int fd, long request, byte[] argument);

  static native String strerror(int errno);

  static ByteBuffer struct(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.nativeOrder());
  }

  static void check(long result, String action) {
    if (result == -1) {
      throw new IllegalStateException("cannot " + action + ": " + strerror(Native.getLastError()));
    }
  }
}
