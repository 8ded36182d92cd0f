package org.tripline.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;

/** Self-signed certificates from keytool: the gateway's, its client's, and a stranger's. */
public final class Certificates {
  private static final String PASSWORD = "for-tests";

  private final Path folder;
  private final KeyStore server;
  private final KeyStore client;

  /** Writes server.pem, server.key and client.pem there. */
  public Certificates(Path folder) throws IOException, GeneralSecurityException {
    this.folder = folder;
    server = generate("server", "localhost");
    client = generate("client", "client");
    pem("server.pem", "CERTIFICATE", server.getCertificate("own").getEncoded());
    pem("server.key", "PRIVATE KEY", server.getKey("own", PASSWORD.toCharArray()).getEncoded());
    pem("client.pem", "CERTIFICATE", client.getCertificate("own").getEncoded());
  }

  /** The value of a tls key, for settings in any folder. */
  public String settings() {
    return "{certificate: '%s', key: '%s', clients: '%s'}"
        .formatted(
            folder.resolve("server.pem"),
            folder.resolve("server.key"),
            folder.resolve("client.pem"));
  }

  public SSLContext trusted() throws GeneralSecurityException {
    return context(client);
  }

  /** It has the trusted client's name, so that it is offered, but another key. */
  public SSLContext stranger() throws IOException, GeneralSecurityException {
    return context(generate("stranger", "client"));
  }

  public SSLContext withoutCertificate() throws GeneralSecurityException {
    return context(null);
  }

  private SSLContext context(@Nullable KeyStore own) throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(own, PASSWORD.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(server);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return context;
  }

  private KeyStore generate(String name, String commonName)
      throws IOException, GeneralSecurityException {
    Path file = folder.resolve(name + ".p12");
    List<String> words =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
    words.addAll(
        List.of(
            "-genkeypair -alias own -keyalg EC -ext san=dns:localhost,ip:127.0.0.1".split(" ")));
    words.addAll(
        List.of(
            "-dname", "CN=" + commonName, "-storepass", PASSWORD, "-keystore", file.toString()));
    Programs.run(words);
    return KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
  }

  private void pem(String name, String kind, byte[] der) throws IOException {
    Files.writeString(
        folder.resolve(name),
        "-----BEGIN "
            + kind
            + "-----\n"
            + Base64.getMimeEncoder().encodeToString(der)
            + "\n-----END "
            + kind
            + "-----\n");
  }
}
