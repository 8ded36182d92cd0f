package org.tripline.gateway.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.DefaultHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.stream.ChunkedInput;
import io.netty.handler.stream.ChunkedNioFile;
import java.io.IOException;
import java.nio.channels.FileChannel;

/**
 * An answer. Whoever sends it frees its body.
 *
 * @param body a {@link ByteBuf}, or a {@link ChunkedInput} of them
 */
record Reply(HttpResponse head, Object body) {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'";

  static Reply of(HttpResponseStatus status, String type, ByteBuf body) {
    return new Reply(head(status, type, body.readableBytes()), body);
  }

  static Reply text(HttpResponseStatus status, String type, String text) {
    return of(status, type + "; charset=utf-8", Unpooled.wrappedBuffer(text.getBytes(UTF_8)));
  }

  static Reply problem(HttpResponseStatus status, String text) {
    return text(status, "text/plain", text + "\n");
  }

  /** The file is read only as fast as the client takes it. */
  static Reply download(FileChannel file) throws IOException {
    ChunkedNioFile chunks = new ChunkedNioFile(file);
    return new Reply(
            head(HttpResponseStatus.OK, "application/octet-stream", chunks.length()), chunks)
        .with(HttpHeaderNames.CONTENT_DISPOSITION, "attachment");
  }

  Reply with(CharSequence header, String value) {
    head.headers().set(header, value);
    return this;
  }

  private static HttpResponse head(HttpResponseStatus status, String type, long bytes) {
    HttpResponse head = new DefaultHttpResponse(HttpVersion.HTTP_1_1, status);
    head.headers()
        .set(HttpHeaderNames.CONTENT_TYPE, type)
        .set(HttpHeaderNames.CONTENT_LENGTH, bytes)
        .set(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .set(HttpHeaderNames.CONTENT_SECURITY_POLICY, POLICY)
        .set("x-content-type-options", "nosniff")
        .set("cross-origin-resource-policy", "same-origin")
        .set("referrer-policy", "no-referrer");
    return head;
  }
}
