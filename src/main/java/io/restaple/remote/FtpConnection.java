package io.restaple.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.remote.MailServer.Security;
import java.io.IOException;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Calendar;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.apache.commons.net.DefaultSocketFactory;
import org.apache.commons.net.ftp.FTPFile;
import org.apache.commons.net.ftp.FTPReply;
import org.apache.commons.net.ftp.FTPSClient;
import org.apache.commons.net.ftp.parser.MLSxEntryParser;
import org.jspecify.annotations.Nullable;

/**
 * Commons Net's client, with what real servers need: transfers that resume the TLS session of the
 * login, and listings that fail when they should and tell the time to the second.
 */
final class FtpConnection extends FTPSClient {
  private final String host;
  private final boolean secure;
  private final SSLContext tls;

  FtpConnection(String host, Security security, SSLContext tls) {
    super(security == Security.TLS, tls);
    this.host = host;
    this.secure = security != Security.NONE;
    this.tls = tls;
    setEndpointCheckingEnabled(true);
    setControlEncoding(UTF_8);
  }

  @Override
  protected void execAUTH() throws IOException {
    if (secure && execAUTH("TLS") != FTPReply.SECURITY_DATA_EXCHANGE_COMPLETE) {
      throw new IOException(
          "the server offers no TLS; to send the password and the files unprotected, set security to none");
    }
  }

  @Override
  protected void sslNegotiation() throws IOException {
    if (secure) {
      super.sslNegotiation();
    }
  }

  @Override
  public boolean login(String username, String password) throws IOException {
    if (!super.login(username, password)) {
      return false;
    }
    sendCommand("OPTS", "UTF8 ON");
    if (secure) {
      execPBSZ(0);
      execPROT("P");
      setSocketFactory(new DataSockets(getRemotePort()));
    }
    return true;
  }

  /**
   * Java looks a session up by host and port, and asks the socket for the port. Naming that of the
   * login makes it resume the login's session, without which vsftpd and others refuse a transfer.
   */
  private static final class DataSockets extends DefaultSocketFactory {
    private final int loginPort;

    DataSockets(int loginPort) {
      this.loginPort = loginPort;
    }

    @Override
    public Socket createSocket() {
      return new Socket() {
        @Override
        public int getPort() {
          return loginPort;
        }
      };
    }
  }

  @Override
  protected @Nullable Socket _openDataConnection_(String command, @Nullable String argument)
      throws IOException {
    Socket plain = super._openDataConnection_(command, argument);
    if (plain == null || !secure) {
      return plain;
    }
    SSLSocket data =
        (SSLSocket) tls.getSocketFactory().createSocket(plain, host, plain.getPort(), true);
    SSLParameters checked = data.getSSLParameters();
    checked.setEndpointIdentificationAlgorithm("HTTPS");
    data.setSSLParameters(checked);
    try {
      data.startHandshake();
      return data;
    } catch (IOException e) {
      data.close();
      disconnect(); // or the reply to this command would be taken for that to the next
      throw e;
    }
  }

  /** Goes into the folder, since servers answer LIST for a missing one as for an empty one. */
  @Override
  public FTPFile[] listFiles(String path) throws IOException {
    String start = printWorkingDirectory();
    if (!changeWorkingDirectory(path)) {
      throw new IOException("cannot open the folder " + path + ": " + getReplyString());
    }
    try {
      boolean exact = hasFeature("MLST");
      FTPFile[] files = exact ? exactListing() : super.listFiles((String) null);
      if (!FTPReply.isPositiveCompletion(getReplyCode())) {
        throw new IOException("cannot list the folder " + path + ": " + getReplyString());
      }
      for (FTPFile file : files) {
        complete(file, exact);
      }
      return files;
    } finally {
      if (isConnected()) {
        changeWorkingDirectory(start);
      }
    }
  }

  /** The library drops an entry that it cannot parse, which is how most servers list a link. */
  private FTPFile[] exactListing() throws IOException {
    List<FTPFile> files = new ArrayList<>();
    try (Socket data = _openDataConnection_("MLSD", null)) {
      if (data == null) {
        return new FTPFile[0];
      }
      for (String line : new String(data.getInputStream().readAllBytes(), UTF_8).lines().toList()) {
        FTPFile file = MLSxEntryParser.parseEntry(line);
        if (file == null && line.contains("; ")) {
          file = new FTPFile();
          file.setName(line.substring(line.indexOf("; ") + 2));
        }
        if (file != null) {
          files.add(file);
        }
      }
    }
    completePendingCommand();
    return files.toArray(FTPFile[]::new);
  }

  private void complete(FTPFile file, boolean exact) throws IOException {
    if (file.isFile() && !exact && hasFeature("MDTM")) {
      // LIST gives minutes, and after half a year only the day, which would make it a new file.
      Calendar changed = mdtmCalendar(file.getName());
      file.setTimestamp(changed == null ? file.getTimestamp() : changed);
    } else if (!file.isFile() && !file.isDirectory()) {
      // Camel would pass it over without a word.
      file.setType(FTPFile.FILE_TYPE);
      file.setLink("");
    }
  }
}
