package io.restaple.channel.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.apache.sshd.common.config.keys.KeyUtils;
import org.apache.sshd.common.config.keys.PublicKeyEntry;
import org.apache.sshd.common.file.virtualfs.VirtualFileSystemFactory;
import org.apache.sshd.common.keyprovider.KeyPairProvider;
import org.apache.sshd.server.SshServer;
import org.apache.sshd.sftp.server.SftpSubsystemFactory;

/** Apache MINA's SFTP server on loopback, serving a folder. It can be stopped and started again. */
public final class LocalSftp implements AutoCloseable {
  /** Holds what would break a URI, a placeholder or a bean reference. */
  public static final String PASSWORD = "#p&ss w+rd%41)?${x}{{y}}";

  private final Path root;

  /** Making a key takes longer than most tests. */
  private static final KeyPair HOST_KEY = newKey();

  private static final KeyPair USER_KEY = newKey();

  private final AtomicInteger logins = new AtomicInteger();
  private final Consumer<SshServer> setUp;
  private int port;
  private SshServer server;

  public LocalSftp(Path root) throws IOException {
    this(root, server -> {});
  }

  /** A server with habits of its own. */
  public LocalSftp(Path root, Consumer<SshServer> setUp) throws IOException {
    this.setUp = setUp;
    this.root = Files.createDirectories(root);
    start();
  }

  public void start() throws IOException {
    server = SshServer.setUpDefaultServer();
    server.setHost("127.0.0.1");
    server.setPort(port);
    server.setKeyPairProvider(KeyPairProvider.wrap(HOST_KEY));
    server.setPasswordAuthenticator(
        (user, password, session) -> logins.incrementAndGet() > 0 && password.equals(PASSWORD));
    server.setPublickeyAuthenticator(
        (user, key, session) -> KeyUtils.compareKeys(key, USER_KEY.getPublic()));
    server.setSubsystemFactories(List.of(new SftpSubsystemFactory()));
    server.setFileSystemFactory(new VirtualFileSystemFactory(root));
    setUp.accept(server);
    server.start();
    port = server.getPort();
  }

  public int logins() {
    return logins.get();
  }

  public int port() {
    return port;
  }

  public String hostKey() {
    return PublicKeyEntry.toString(HOST_KEY.getPublic());
  }

  public static String anotherHostKey() {
    return PublicKeyEntry.toString(USER_KEY.getPublic());
  }

  /** The user's private key, in PEM form. */
  public String userKey() {
    byte[] key = USER_KEY.getPrivate().getEncoded();
    return "-----BEGIN PRIVATE KEY-----\n"
        + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key)
        + "\n-----END PRIVATE KEY-----\n";
  }

  /** Channel parameters that start with {@code at}; SFTP_PASSWORD must be in the environment. */
  public List<String> parameters(String at, String path) {
    return List.of(
        at + "host=127.0.0.1",
        at + "port=" + port,
        at + "path=" + path,
        at + "username=partner",
        at + "password={{env:SFTP_PASSWORD}}",
        at + "host_key=" + hostKey());
  }

  private static KeyPair newKey() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
      generator.initialize(2048);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() throws IOException {
    server.stop(true);
  }
}
