package org.tripline.gateway.web;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The page's own files, from the jar. It belongs to the server's thread. */
final class Assets {
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
  private static final Map<String, String> ELSEWHERE =
      Map.of(
          "/",
          "/web/index.html",
          "/uplot.js",
          UPLOT + "uPlot.esm.js",
          "/uplot.css",
          UPLOT + "uPlot.min.css");
  private static final Pattern OWN = Pattern.compile("(/views)?/[a-z-]+\\.(js|css|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html", "js", "text/javascript", "css", "text/css", "svg", "image/svg+xml");

  private final Map<String, byte[]> loaded = new HashMap<>();

  Optional<Reply> get(String path) throws IOException {
    String resource =
        OWN.matcher(path).matches() || ELSEWHERE.containsKey(path)
            ? ELSEWHERE.getOrDefault(path, "/web" + path)
            : null;
    if (resource == null) {
      return Optional.empty();
    }
    byte[] bytes = loaded.get(resource);
    if (bytes == null) {
      try (InputStream in = Assets.class.getResourceAsStream(resource)) {
        if (in == null) {
          return Optional.empty();
        }
        bytes = in.readAllBytes();
        loaded.put(resource, bytes);
      }
    }
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
    return Optional.of(
        Reply.of(HttpResponseStatus.OK, type + "; charset=utf-8", Unpooled.wrappedBuffer(bytes)));
  }
}
