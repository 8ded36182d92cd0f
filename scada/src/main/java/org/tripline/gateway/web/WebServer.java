package org.tripline.gateway.web;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.stream.ChunkedWriteHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.tripline.gateway.access.TlsSettings;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.gateway.server.ServerAlarms;
import org.tripline.gateway.settings.WebSettings;

/** Serves the page, the metrics and the health check. All of it runs on one thread of its own. */
@SuppressWarnings("FutureReturnValueIgnored") // nothing follows from how a close ends
public final class WebServer implements AutoCloseable {
  private static final int LIMIT_LINE_BYTES = 2048;
  private static final int LIMIT_HEADER_BYTES = 16_384;
  private static final long CLOSING_SECONDS = 2;

  private final EventLoopGroup thread;
  private final ServerAlarms troubles;

  /**
   * Starts listening.
   *
   * @deprecated give it a {@link StationView}
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public WebServer(org.tripline.gateway.monitor.Overview old, WebSettings settings)
      throws IOException {
    this(
        new StationView(
            old.scada(),
            old.sha256(),
            old.zones(),
            old.zones().stream().map(ZoneMonitor::zone).toList(),
            old.estimate(),
            old.metrics(),
            old.loopsAlive(),
            List::of),
        settings);
  }

  /** Starts listening. */
  public WebServer(StationView overview, WebSettings settings) throws IOException {
    TlsSettings files = settings.tls();
    SslContext tls = files == null ? null : files.context();
    troubles = new ServerAlarms("web", overview.scada().alarms(), System::nanoTime);
    Admission admission = new Admission(settings, troubles, System::nanoTime);
    Routes routes = new Routes(overview);
    AtomicLong backlogBytes = new AtomicLong();
    thread =
        new MultiThreadIoEventLoopGroup(
            1, new DefaultThreadFactory("web", true), NioIoHandler.newFactory());
    ChannelFuture bound =
        new ServerBootstrap()
            .group(thread)
            .channel(NioServerSocketChannel.class)
            .option(ChannelOption.SO_REUSEADDR, true)
            .childOption(ChannelOption.AUTO_READ, false)
            .childHandler(
                new ChannelInitializer<SocketChannel>() {
                  @Override
                  protected void initChannel(SocketChannel client) {
                    InetAddress address = client.remoteAddress().getAddress();
                    if (!admission.enter(address)) {
                      client.close();
                      return;
                    }
                    client.closeFuture().addListener(closed -> admission.leave());
                    if (tls != null) {
                      client.pipeline().addLast(tls.newHandler(client.alloc()));
                    }
                    client
                        .pipeline()
                        .addLast(
                            new HttpServerCodec(
                                new HttpDecoderConfig()
                                    .setMaxInitialLineLength(LIMIT_LINE_BYTES)
                                    .setMaxHeaderSize(LIMIT_HEADER_BYTES)),
                            new ChunkedWriteHandler(),
                            new Connection(
                                request ->
                                    admission
                                        .refusal(address, request)
                                        .orElseGet(() -> routes.answer(request.uri())),
                                settings.idleTimeoutSeconds(),
                                backlogBytes));
                  }
                })
            .bind(settings.address())
            .awaitUninterruptibly();
    if (!bound.isSuccess()) {
      close();
      throw new IOException(bound.cause().getMessage(), bound.cause());
    }
    thread.scheduleWithFixedDelay(troubles::clearQuietOnes, 1, 1, TimeUnit.SECONDS);
  }

  /** Cuts every client off, and frees the port. */
  @Override
  public void close() {
    troubles.close();
    thread
        .shutdownGracefully(0, 0, TimeUnit.SECONDS)
        .awaitUninterruptibly(CLOSING_SECONDS, TimeUnit.SECONDS);
  }
}
