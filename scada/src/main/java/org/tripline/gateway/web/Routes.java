package org.tripline.gateway.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.monitor.TerminalMonitor;
import org.tripline.gateway.monitor.ZoneMonitor;
import org.tripline.input.BadInputException;

/** What each address answers. */
final class Routes {
  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final String RECORDS = "/records/";

  private final StationView overview;
  private final Assets assets = new Assets();
  private final Records records;

  Routes(StationView overview) {
    this.overview = overview;
    records = new Records(overview.scada().records());
  }

  Reply answer(String uri) {
    try {
      return route(new QueryStringDecoder(uri))
          .orElseGet(() -> Reply.problem(HttpResponseStatus.NOT_FOUND, "There is nothing here."));
    } catch (IllegalArgumentException e) {
      return Reply.problem(HttpResponseStatus.BAD_REQUEST, "The address is malformed.");
    } catch (IOException | BadInputException e) {
      LOG.warn("the web page cannot read a file: {}", e.getMessage());
      return Reply.problem(
          HttpResponseStatus.INTERNAL_SERVER_ERROR,
          "It cannot be read. The gateway's log says why.");
    }
  }

  private Optional<Reply> route(QueryStringDecoder query) throws IOException {
    String path = query.path();
    return switch (path) {
      case "/metrics" ->
          Optional.of(
              Reply.text(
                  HttpResponseStatus.OK, "text/plain; version=0.0.4", overview.metrics().get()));
      case "/health" -> Optional.of(health());
      case "/api/layout" -> ok(new LayoutJson(overview));
      case "/api/status" -> ok(new StatusJson(overview));
      case "/api/inputs" -> ok(new InputsJson(overview.scada().station().model()));
      case "/api/settings" -> ok(new SettingsJson(overview.scada().settings()));
      case "/api/margin" -> ok(new MarginJson(overview.estimate().get()));
      case "/api/terminal" -> terminal(parameter(query, "name", ""));
      case "/api/streams" -> ok(new StreamsJson(overview.running()));
      case "/api/phasors" -> phasors(parameter(query, "zone", ""));
      case "/api/record" ->
          records.plot(
              parameter(query, "name", ""),
              overview.plans(),
              parameter(query, "zone", ""),
              parameter(query, "fault", ""));
      case "/api/events" ->
          ok(
              new EventsJson(
                  overview.scada().station().journal(),
                  Long.parseLong(parameter(query, "before", Long.toString(Long.MAX_VALUE))),
                  query.parameters().getOrDefault("type", List.of()),
                  parameter(query, "text", "")));
      default ->
          path.startsWith(RECORDS)
              ? records.download(path.substring(RECORDS.length()))
              : assets.get(path);
    };
  }

  private Reply health() throws IOException {
    List<String> reasons = new Health(overview).reasons();
    return Json.reply(
        reasons.isEmpty() ? HttpResponseStatus.OK : HttpResponseStatus.SERVICE_UNAVAILABLE,
        json -> {
          json.writeBooleanField("healthy", reasons.isEmpty());
          json.writeObjectField("reasons", reasons);
        });
  }

  private Optional<ZoneMonitor> zone(String name) {
    return overview.zones().stream()
        .filter(zone -> zone.zone().plan().name().equals(name))
        .findAny();
  }

  private Optional<Reply> phasors(String zoneName) throws IOException {
    Optional<ZoneMonitor> zone = zone(zoneName);
    return zone.isEmpty()
        ? Optional.empty()
        : ok(new PhasorsJson(zone.get(), overview.loopsAlive().getAsBoolean()));
  }

  private Optional<Reply> terminal(String name) throws IOException {
    for (ZoneMonitor zone : overview.zones()) {
      for (TerminalMonitor terminal : zone.terminals()) {
        if (terminal.terminal().name().equals(name)) {
          return ok(new TerminalJson(zone.zone(), terminal, overview.loopsAlive().getAsBoolean()));
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<Reply> ok(Json.Fields fields) throws IOException {
    return Optional.of(Json.reply(HttpResponseStatus.OK, fields));
  }

  private static String parameter(QueryStringDecoder query, String name, String orElse) {
    return query.parameters().getOrDefault(name, List.of(orElse)).get(0);
  }
}
