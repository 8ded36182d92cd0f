package org.tripline.gateway.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.JdkSslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tripline.gateway.yaml.Setting;
import org.tripline.input.BadInputException;
import org.tripline.input.UserFiles;

/** TLS 1.2 or 1.3 for a server. The files are PEM, relative to the settings. */
public record TlsSettings(
    @Setting(doc = "The gateway's certificate, then any intermediates.") Path certificate,
    @Setting(doc = "Its private key, in PKCS #8 and without a password.") Path key,
    @Setting(
            doc =
                "The certificates that a client's must be, or be signed by. MMS and IEC 104 need it.")
        @Nullable Path clients) {

  static final List<String> PROTOCOLS = List.of("TLSv1.3", "TLSv1.2");
  private static final int LIMIT_BYTES = 1 << 20;

  /** Reads the files. With {@code clients}, a client without a trusted certificate is refused. */
  public JdkSslContext context() {
    Path reading = key;
    try {
      SslContextBuilder builder =
          SslContextBuilder.forServer(pem(certificate), pem(key))
              .sslProvider(SslProvider.JDK)
              .protocols(PROTOCOLS);
      if (clients != null) {
        reading = clients;
        builder.trustManager(pem(clients)).clientAuth(ClientAuth.REQUIRE);
      }
      return (JdkSslContext) builder.build();
    } catch (IOException | IllegalArgumentException e) {
      boolean ofCertificate =
          reading.equals(key) && String.valueOf(e.getMessage()).contains("certificate");
      throw new BadInputException(
          ofCertificate ? certificate : reading,
          reading.equals(key) && !ofCertificate
              ? "holds no usable private key. Convert it with 'openssl pkcs8 -topk8 -nocrypt'."
              : "holds no usable certificate. Save it as PEM, starting with BEGIN CERTIFICATE.");
    }
  }

  /** Reads the files. It is the same for as long as they all are. */
  public String digest() {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      return Stream.of(certificate, key, clients)
          .filter(Objects::nonNull)
          .map(file -> HexFormat.of().formatHex(digest.digest(UserFiles.bytes(file, LIMIT_BYTES))))
          .collect(Collectors.joining());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static InputStream pem(Path file) {
    return new ByteArrayInputStream(UserFiles.text(file, LIMIT_BYTES).getBytes(UTF_8));
  }
}
