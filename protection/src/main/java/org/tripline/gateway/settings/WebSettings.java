package org.tripline.gateway.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.access.Access;
import org.tripline.gateway.access.Subnet;
import org.tripline.gateway.access.TlsSettings;
import org.tripline.gateway.yaml.InvalidSetting;
import org.tripline.gateway.yaml.Setting;
import org.tripline.gateway.yaml.Unit;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** The HTTP server of the page, the metrics and the health check. */
public record WebSettings(
    @Setting(
            doc = Access.BIND_DOC + " Beyond loopback, tls and password_file are needed.",
            orElse = "127.0.0.1")
        Subnet bind,
    @Setting(doc = "Its TCP port.", orElse = "8650", min = 1, max = 65_535) int port,
    @Setting(doc = Access.ALLOW_DOC) List<Subnet> allow,
    @Setting(
            doc = "How many connections may be open at once. A browser uses up to six.",
            orElse = "48",
            min = 1,
            max = 200)
        int maxClients,
    @Setting(
            doc =
                "A client that neither completes a request nor takes its answer for this long is cut off.",
            unit = Unit.SECONDS,
            orElse = "30 s",
            min = 1,
            max = 3600)
        double idleTimeoutSeconds,
    @Setting(doc = "HTTPS.") @Nullable TlsSettings tls,
    @Setting(
            doc =
                "A file, relative to this one, whose only line is the password: 12 characters or more.")
        @Nullable Path passwordFile)
    implements Access {
  private static final int LIMIT_PASSWORD_BYTES = 1024;
  private static final int LEAST_PASSWORD_LENGTH = 12;

  public WebSettings {
    InvalidSetting.unless(bind.isOneAddress(), "give one address, not a subnet.", "bind");
    InvalidSetting.unless(
        bind.address().isLoopbackAddress() || (tls != null && passwordFile != null),
        "beyond loopback the page needs TLS and a password. Add tls and password_file, or bind to 127.0.0.1.",
        "bind");
  }

  /** Reads the password from its file, if there is one. */
  public Optional<String> password() {
    if (passwordFile == null) {
      return Optional.empty();
    }
    String password = UserFiles.text(passwordFile, LIMIT_PASSWORD_BYTES).strip();
    if (password.length() < LEAST_PASSWORD_LENGTH
        || password.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          passwordFile,
          "must hold one line of "
              + LEAST_PASSWORD_LENGTH
              + " characters or more. Make one with 'openssl rand -base64 18'.");
    }
    return Optional.of(password);
  }
}
