package org.tripline.gateway.live;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.tripline.gateway.link.LinkWatch;

/** What the gateway counts and measures of its routed links. */
final class LinkCounters {
  private final Metrics metrics;
  private final Supplier<List<LinkWatch.LinkState>> links;

  LinkCounters(Metrics metrics, Supplier<List<LinkWatch.LinkState>> links) {
    this.metrics = metrics;
    this.links = links;
  }

  void register() {
    eachGateway(
        "link_gateway_alive", "Whether a far gateway is heard.", far -> far.alive() ? 1 : 0);
    eachGateway(
        "link_round_trip_seconds",
        "The fastest round trip to a far gateway.",
        LinkWatch.GatewayState::roundTripSeconds);
    eachPath(
        "link_path_alive",
        "Whether a path brings a far gateway's datagrams.",
        path -> path.alive() ? 1 : 0);
    eachPath(
        "link_delay_seconds",
        "A path's delay from the far gateway to this one.",
        LinkWatch.PathState::delaySeconds);
    eachPath("link_jitter_seconds", "A path's jitter.", LinkWatch.PathState::jitterSeconds);
    eachPath(
        "link_loss_ratio",
        "The share of datagrams that a path lost in the last second.",
        LinkWatch.PathState::lossFraction);
    eachPath(
        "link_received_total", "Datagrams that the paths brought.", LinkWatch.PathState::received);
    eachPath("link_lost_total", "Datagrams that the paths lost.", LinkWatch.PathState::lost);
    metrics.add(
        "link_refused_total",
        "Datagrams that were not used, by reason.",
        sink ->
            links
                .get()
                .forEach(
                    link ->
                        link.refused()
                            .forEach(
                                (why, count) ->
                                    sink.put(
                                        Metrics.label("link", link.name(), "reason", why.word()),
                                        count))));
    eachSocket(
        "link_send_failures_total",
        "Datagrams that could not be sent.",
        LinkWatch.LinkState::sendFailures);
    eachSocket(
        "link_kernel_drops_total",
        "Datagrams that the kernel dropped.",
        LinkWatch.LinkState::kernelDrops);
    metrics.add(
        "link_sending_key_id",
        "The ID of the key that a link sends with, in decimal; 0 without security.",
        sink ->
            links
                .get()
                .forEach(
                    link -> sink.put(Metrics.label("link", link.name()), link.sendingKeyId())));
  }

  private void eachGateway(
      String name, String help, Function<LinkWatch.GatewayState, Number> value) {
    metrics.add(
        name,
        help,
        sink -> {
          for (LinkWatch.LinkState link : links.get()) {
            for (LinkWatch.GatewayState far : link.gateways()) {
              sink.put(Metrics.label("link", link.name(), "gateway", far.name()), value.apply(far));
            }
          }
        });
  }

  private void eachPath(String name, String help, Function<LinkWatch.PathState, Number> value) {
    metrics.add(
        name,
        help,
        sink -> {
          for (LinkWatch.LinkState link : links.get()) {
            for (LinkWatch.GatewayState far : link.gateways()) {
              for (LinkWatch.PathState path : far.paths()) {
                sink.put(
                    Metrics.label("link", link.name(), "gateway", far.name(), "path", path.name()),
                    value.apply(path));
              }
            }
          }
        });
  }

  private void eachSocket(
      String name, String help, Function<LinkWatch.LinkState, Map<String, Long>> byPath) {
    metrics.add(
        name,
        help,
        sink -> {
          for (LinkWatch.LinkState link : links.get()) {
            byPath
                .apply(link)
                .forEach(
                    (path, count) ->
                        sink.put(Metrics.label("link", link.name(), "path", path), count));
          }
        });
  }
}
