package io.restaple.source;

import io.restaple.batch.BadInputException;
import io.restaple.job.intake.FileReceiver;
import io.restaple.job.intake.Receipts;
import io.restaple.job.store.Scratch;
import io.restaple.remote.BeanReferences;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import org.apache.camel.Exchange;
import org.apache.camel.support.SynchronizationAdapter;

/** What all sources share. */
public record SourceContext(
    BeanReferences references,
    Scratch scratch,
    Receipts receipts,
    FileReceiver reception,
    long maxFileBytes,
    Clock clock) {
  private static final String ROUTE_PREFIX = "channel.";

  /** A route's id says which channel it belongs to, so no message has to. */
  public static String routeId(String channel, int number) {
    return ROUTE_PREFIX + channel + (number == 0 ? "" : "." + number);
  }

  static String channelOf(Exchange exchange) {
    String id = String.valueOf(exchange.getFromRouteId());
    if (!id.startsWith(ROUTE_PREFIX)) {
      throw new BadInputException("only a route in a channel file can send to direct:intake");
    }
    return id.substring(ROUTE_PREFIX.length()).replaceFirst("\\..*", "");
  }

  /** A temporary folder that goes when the exchange is done, however that ends. */
  Scratch.Folder folderFor(Exchange exchange) throws IOException {
    Scratch.Folder folder = scratch.open();
    exchange
        .getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                try {
                  folder.close();
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }
            });
    return folder;
  }
}
