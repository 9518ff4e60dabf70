package io.restaple.wiring;

import io.restaple.config.Options;
import io.restaple.job.store.Bucket;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.monitor.Dependencies;
import io.restaple.work.SharedCalls;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.camel.LoggingLevel;
import org.apache.camel.component.jms.JmsComponent;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;
import org.springframework.jms.connection.CachingConnectionFactory;

/** What turns the service into one node of a cluster. */
final class ServeCluster {
  /**
   * The {@code queue.*} settings.
   *
   * @param name starts the names of the queues, so that clusters can share a broker
   */
  record Broker(String url, @Nullable String user, @Nullable String password, String name) {
    /** Null without {@code queue.url}: the queue is then in memory. */
    static @Nullable Broker from(
        Options options, DatabaseSettings database, @Nullable Bucket storage) {
      Broker broker =
          new Broker(
              options.text("queue.url").orElse(""),
              options.text("queue.user").orElse(null),
              options.secret("queue.password").orElse(null),
              options.text("queue.name", "restaple"));
      if (broker.url.isEmpty()) {
        return null;
      }
      if (broker.url.matches("(?is).*password=.*")) {
        options.secret("queue.url");
      }
      if (!broker.url.matches("\\(?tcp://\\S+")) {
        options.reject("queue.url", "must be a broker's address such as tcp://HOST:61616");
      }
      if (!broker.name.matches("[A-Za-z0-9._-]+")) {
        options.reject("queue.name", "takes letters, digits, '.', '-' and '_' only");
      }
      if (database.isSqlite()) {
        options.reject("queue.url", "needs database.url to name a PostgreSQL that all nodes share");
      }
      if (storage == null) {
        options.reject("queue.url", "needs storage.bucket, so that every node can read every file");
      }
      return broker;
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private ServeCluster() {}

  /** Returns the check of the broker. */
  static Dependencies.Check wire(Engine engine, Broker broker, Jdbi jdbi) {
    ActiveMQConnectionFactory artemis =
        engine.own(new ActiveMQConnectionFactory(broker.url(), broker.user(), broker.password()));
    // Without a buffer at the consumer, a task goes to a node that has a free worker.
    artemis.setConsumerWindowSize(0);
    artemis.setDeserializationDenyList("*");
    CachingConnectionFactory connections = new CachingConnectionFactory(artemis);
    connections.setCacheConsumers(false);
    engine.<AutoCloseable>own(connections::destroy);
    JmsComponent jms = JmsComponent.jmsComponentAutoAcknowledge(connections);
    jms.getConfiguration().setDisableReplyTo(true);
    jms.getConfiguration().setRecoveryInterval(1000);
    jms.getConfiguration().setErrorHandlerLoggingLevel(LoggingLevel.DEBUG);
    engine.bind("jms", jms);
    engine.property("queue", "jms:queue:" + broker.name() + ".");
    ModelWiring.share(engine, new SharedCalls(jdbi));
    return () -> artemis.createConnection().close();
  }
}
