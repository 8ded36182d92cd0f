package org.tripline.gateway.web;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelProgressiveFuture;
import io.netty.channel.ChannelProgressiveFutureListener;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One client's requests. The next is read only when the last answer has left, so a client that does
 * not read holds one answer at most, and only until its time is up.
 */
@SuppressWarnings("FutureReturnValueIgnored") // the last write of an answer speaks for all
final class Connection extends SimpleChannelInboundHandler<HttpObject> {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final int LIMIT_PIPELINED = 16;

  /** Larger answers, the plots of records, wait for room in the backlog. */
  private static final int SMALL_BYTES = 256 << 10;

  private static final long LIMIT_BACKLOG_BYTES = 16 << 20;

  private final AtomicLong backlogBytes;
  private final Function<HttpRequest, Reply> answers;
  private final long idleMillis;
  private final Queue<HttpRequest> waiting = new ArrayBlockingQueue<>(LIMIT_PIPELINED);
  private boolean answering;
  private @Nullable Future<?> deadline;

  /** All of a server's connections share the backlog: what has been made, and has not yet left. */
  Connection(Function<HttpRequest, Reply> answers, double idleSeconds, AtomicLong backlogBytes) {
    this.backlogBytes = backlogBytes;
    this.answers = answers;
    idleMillis = Math.round(idleSeconds * 1e3);
  }

  @Override
  public void channelActive(ChannelHandlerContext context) {
    renewDeadline(context);
    context.read();
  }

  @Override
  public void channelInactive(ChannelHandlerContext context) {
    renewDeadline(context);
  }

  @Override
  protected void channelRead0(ChannelHandlerContext context, HttpObject message) {
    if (message instanceof HttpRequest request && !waiting.offer(request)) {
      context.close();
    }
  }

  @Override
  public void channelReadComplete(ChannelHandlerContext context) {
    if (!answering) {
      answerNext(context);
    }
  }

  private void answerNext(ChannelHandlerContext context) {
    HttpRequest request = context.channel().isActive() ? waiting.poll() : null;
    answering = request != null;
    if (request == null) {
      context.read();
    } else if (request.decoderResult().isFailure()) {
      send(
          context,
          Reply.problem(HttpResponseStatus.BAD_REQUEST, "The request is malformed, or too long."),
          false);
    } else {
      // No request here has a use for a body, so none is read.
      boolean hasBody =
          HttpUtil.getContentLength(request, 0L) > 0 || HttpUtil.isTransferEncodingChunked(request);
      send(context, answers.apply(request), HttpUtil.isKeepAlive(request) && !hasBody);
    }
  }

  @Override
  public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
    if (!(cause instanceof IOException || cause instanceof DecoderException)) {
      LOG.warn("a web request failed", cause);
    }
    context.close();
  }

  /** The codec leaves out the body of an answer to HEAD. */
  private void send(ChannelHandlerContext context, Reply reply, boolean keepAlive) {
    int bytes = reply.body() instanceof ByteBuf body ? body.readableBytes() : 0;
    if (bytes > SMALL_BYTES && backlogBytes.get() > LIMIT_BACKLOG_BYTES) {
      ReferenceCountUtil.release(reply.body());
      send(
          context,
          Reply.problem(HttpResponseStatus.SERVICE_UNAVAILABLE, "The server is busy. Try again."),
          keepAlive);
      return;
    }
    backlogBytes.addAndGet(bytes);
    HttpUtil.setKeepAlive(reply.head(), keepAlive);
    context.write(reply.head());
    context.write(
        reply.body(),
        context
            .newProgressivePromise()
            .addListener(
                new ChannelProgressiveFutureListener() {
                  @Override
                  public void operationProgressed(
                      ChannelProgressiveFuture write, long done, long all) {
                    renewDeadline(context);
                  }

                  @Override
                  public void operationComplete(ChannelProgressiveFuture write) {
                    if (!write.isSuccess()) {
                      context.close();
                    }
                  }
                }));
    context
        .writeAndFlush(LastHttpContent.EMPTY_LAST_CONTENT)
        .addListener(
            sent -> {
              backlogBytes.addAndGet(-bytes);
              if (sent.isSuccess() && keepAlive) {
                answerNext(context);
              } else {
                context.close();
              }
            });
  }

  private void renewDeadline(ChannelHandlerContext context) {
    if (deadline != null) {
      deadline.cancel(false);
    }
    deadline =
        context.channel().isActive()
            ? context.executor().schedule(() -> context.close(), idleMillis, TimeUnit.MILLISECONDS)
            : null;
  }
}
