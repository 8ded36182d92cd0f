package org.tripline.gateway.cli;

import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.live.LiveGateway;
import org.tripline.gateway.settings.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "run",
    description =
        "Protect: take sampled values from an interface, and trip by GOOSE. Needs CAP_NET_RAW.")
final class RunCommand implements Callable<Integer> {
  @Mixin private Console console = new Console();
  @Mixin private Config config = new Config();

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "The process-bus interface, in place of the one in the settings.")
  private @Nullable String interfaceName;

  @Override
  public Integer call() {
    Settings settings = config.load();
    String name = config.interfaceName(settings, interfaceName);
    Throwable cause = LiveGateway.run(settings, name, () -> console.line("ready on %s", name));
    LoggerFactory.getLogger(RunCommand.class)
        .error("the protection loop has died, and its GOOSE has stopped", cause);
    return 1;
  }
}
