package io.restaple.channel.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/**
 * As much of an FTP server as a channel needs, with vsftpd's habits: no MLSD, and no transfer that
 * does not resume the TLS session of the login.
 */
public final class LocalFtp extends LocalListener {
  public static final String PASSWORD = "#p&ss w+rd%41)";

  /** Every password that a client has sent. */
  public final List<String> passwords = new CopyOnWriteArrayList<>();

  /** Whether it lists as Pure-FTPd does. */
  public volatile boolean mlsd;

  private final Path root;
  private final SSLContext tls;

  public LocalFtp(Path root, boolean offersTls) throws IOException, GeneralSecurityException {
    this.root = Files.createDirectories(root);
    this.tls = offersTls ? LocalTls.serverContext() : null;
    listen();
  }

  @Override
  void serve(Socket client) throws IOException {
    try (ServerSocket passive = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      new Visit(client, passive).run();
    }
  }

  private final class Visit {
    private final ServerSocket passive;
    private Socket control;
    private Path folder = root;
    private Path renamed;

    Visit(Socket control, ServerSocket passive) {
      this.control = control;
      this.passive = passive;
    }

    void run() throws IOException {
      say("220 Ready");
      for (String line = line(control.getInputStream());
          line != null;
          line = line(control.getInputStream())) {
        String[] words = line.split(" ", 2);
        if (words[0].equals("AUTH") && tls != null) {
          say("234 Go on");
          control = secured(control, tls);
        } else {
          say(answer(words[0], words.length > 1 ? words[1] : ""));
        }
      }
    }

    private String answer(String command, String argument) throws IOException {
      int port = passive.getLocalPort();
      return switch (command) {
        case "USER" -> "331 Password";
        case "PASS" ->
            passwords.add(argument) && argument.equals(PASSWORD) ? "230 In" : "530 Login incorrect";
        case "SYST" -> "215 UNIX Type: L8";
        case "FEAT" ->
            "211-Features\r\n " + (mlsd ? "MLST type;size;modify;" : "MDTM") + "\r\n211 End";
        case "PASV" -> "227 Passive (127,0,0,1," + port / 256 + "," + port % 256 + ")";
        case "PWD" -> "257 \"/" + root.relativize(folder) + "\"";
        case "TYPE", "NOOP", "PBSZ", "PROT", "OPTS", "QUIT" -> "200 OK";
        default ->
            onFile(
                command,
                (argument.startsWith("/") ? root : folder)
                    .resolve(argument.replaceFirst("^/", ""))
                    .normalize());
      };
    }

    private String onFile(String command, Path file) throws IOException {
      boolean makes = command.equals("MKD") || command.equals("RNTO");
      if (!Files.exists(makes ? file.getParent() : file)) {
        return "550 No such file";
      }
      switch (command) {
        case "CWD" -> folder = file;
        case "MKD" -> Files.createDirectories(file);
        case "RNFR" -> renamed = file;
        case "RNTO" -> Files.move(renamed, file);
        case "DELE" -> Files.delete(file);
        case "MDTM" -> {
          return "213 "
              + Files.getLastModifiedTime(file).toString().replaceAll("\\D", "").substring(0, 14);
        }
        case "MLSD" -> {
          return transfer(facts(file));
        }
        case "LIST", "NLST", "RETR" -> {
          return transfer(
              command.equals("RETR")
                  ? Files.readAllBytes(file)
                  : listing(file, command.equals("LIST")));
        }
        default -> {
          return "502 Not here";
        }
      }
      return command.equals("RNFR") ? "350 Go on" : "250 Done";
    }

    private String transfer(byte[] content) throws IOException {
      say("150 Here it comes");
      try (Socket data =
          control instanceof SSLSocket ? secured(passive.accept(), tls) : passive.accept()) {
        if (data instanceof SSLSocket socket
            && socket.getSession().getCreationTime()
                != ((SSLSocket) control).getSession().getCreationTime()) {
          return "522 SSL connection failed: session reuse required";
        }
        data.getOutputStream().write(content);
      }
      return "226 Done";
    }

    private void say(String reply) throws IOException {
      control.getOutputStream().write((reply + "\r\n").getBytes(UTF_8));
    }
  }

  private static byte[] listing(Path folder, boolean detailed) {
    StringBuilder text = new StringBuilder();
    for (File file : folder.toFile().listFiles()) {
      char type = Files.isSymbolicLink(file.toPath()) ? 'l' : file.isDirectory() ? 'd' : '-';
      text.append(detailed ? type + "rw-r--r-- 1 0 0 " + file.length() + " Jan 01 2020 " : "");
      text.append(file.getName()).append("\r\n");
    }
    return text.toString().getBytes(UTF_8);
  }

  private static byte[] facts(Path folder) {
    StringBuilder text = new StringBuilder("type=cdir;modify=20200101000000; .\r\n");
    for (File file : folder.toFile().listFiles()) {
      String type =
          Files.isSymbolicLink(file.toPath())
              ? "OS.unix=slink:"
              : file.isDirectory() ? "dir" : "file";
      text.append(
          "type=%s;size=%d;modify=20200101000000; %s\r\n"
              .formatted(type, file.length(), file.getName()));
    }
    return text.toString().getBytes(UTF_8);
  }
}
