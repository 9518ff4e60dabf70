package io.restaple.channel.server;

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

/** A private certificate for the name localhost, made once for all test servers. */
public final class LocalTls {
  static final Path STORE =
      Path.of("target", "test-servers", "localhost-" + ProcessHandle.current().pid() + ".p12");

  private static final char[] PASSWORD = "changeit".toCharArray();
  private static final KeyStore KEYS = generate();

  private LocalTls() {}

  /** In PEM form. */
  public static String certificate() throws GeneralSecurityException {
    return "-----BEGIN CERTIFICATE-----\n"
        + Base64.getMimeEncoder().encodeToString(KEYS.getCertificate("local").getEncoded())
        + "\n-----END CERTIFICATE-----\n";
  }

  static SSLContext serverContext() throws GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(KEYS, PASSWORD);
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }

  private static KeyStore generate() {
    String keytool = Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
    String options =
        "-genkeypair -alias local -keyalg EC -dname CN=localhost -ext san=dns:localhost"
            + " -storepass changeit -keystore "
            + STORE;
    try {
      Files.deleteIfExists(STORE);
      List<String> command = new ArrayList<>(List.of(keytool));
      command.addAll(List.of(options.split(" ")));
      new ProcessBuilder(command).start().onExit().join();
      return KeyStore.getInstance(STORE.toFile(), PASSWORD);
    } catch (IOException | GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
