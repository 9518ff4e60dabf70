package io.restaple.command;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.server.LocalS3;
import io.restaple.job.TestDatabase;
import io.restaple.wiring.Logging;
import io.restaple.wiring.RunningService;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.activemq.artemis.core.config.impl.ConfigurationImpl;
import org.apache.activemq.artemis.core.server.embedded.EmbeddedActiveMQ;

/** What the nodes of a cluster share, on loopback. */
public final class ClusterServers {
  private ClusterServers() {}

  /** For {@code bench/service}: prints the nodes' settings, and serves until its input ends. */
  public static void main(String[] args) throws Exception {
    Logging.silence().join();
    Path folder = Path.of(args[0]);
    String url = "tcp://127.0.0.1:" + RunningService.freePort();
    try (TestDatabase postgres = TestDatabase.postgres();
        LocalS3 store = new LocalS3(folder.resolve("s3"), "store")) {
      EmbeddedActiveMQ broker = broker(url, folder.resolve("broker"));
      System.out.println(new ObjectMapper().writeValueAsString(settings(postgres, url, store)));
      System.in.readAllBytes();
      broker.stop();
    }
  }

  static EmbeddedActiveMQ broker(String url, Path folder) throws Exception {
    EmbeddedActiveMQ broker = new EmbeddedActiveMQ();
    broker.setConfiguration(
        new ConfigurationImpl()
            .setPersistenceEnabled(false)
            .setSecurityEnabled(false)
            .setJMXManagementEnabled(false)
            .setMaxDiskUsage(-1)
            .addAcceptorConfiguration("tcp", url));
    broker.getConfiguration().setBrokerInstance(folder.toFile());
    return broker.start();
  }

  static Map<String, String> settings(TestDatabase postgres, String brokerUrl, LocalS3 store) {
    Map<String, String> settings = new HashMap<>();
    settings.put("RESTAPLE_DATABASE__URL", postgres.url());
    settings.put("RESTAPLE_QUEUE__URL", brokerUrl);
    for (String parameter : store.parameters("RESTAPLE_STORAGE__", "store", "files")) {
      String[] parts = parameter.split("=", 2);
      settings.put(parts[0].toUpperCase(Locale.ROOT), parts[1]);
    }
    return settings;
  }
}
