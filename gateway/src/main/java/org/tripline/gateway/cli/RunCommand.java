package org.tripline.gateway.cli;

import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.tripline.gateway.live.LiveGateway;
import org.tripline.gateway.live.SettingsFile;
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
  @Mixin private DataFolder data = new DataFolder();
  @Mixin private KeysOption keys = new KeysOption();

  @Option(
      names = {"-i", "--interface"},
      paramLabel = "NAME",
      description = "The process-bus interface, in place of the one in the settings.")
  private @Nullable String interfaceName;

  @Override
  public Integer call() {
    SettingsFile file = SettingsFile.load(config.file());
    String name = config.interfaceName(file.settings(), interfaceName);
    Optional<Throwable> death =
        LiveGateway.run(
            config.file(),
            file,
            keys.file(),
            name,
            data.of(file.settings()),
            () -> console.line("ready on %s", name));
    death.ifPresent(
        cause ->
            LoggerFactory.getLogger(RunCommand.class).error("the protection loop has died", cause));
    return death.isPresent() ? 1 : 0;
  }
}
