package io.restaple.source;

import io.restaple.job.intake.Arrival;
import io.restaple.job.intake.FileReceiver;
import io.restaple.job.intake.Intake;
import io.restaple.job.intake.Unpacked;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.apache.camel.Exchange;
import org.apache.camel.InvalidPayloadException;
import org.apache.camel.Message;
import org.apache.camel.Processor;

/**
 * The step behind {@code direct:intake}. It answers with the job's id, or with the first where a
 * file held several. The work is done later from the job store, so no header of the message can
 * reach it.
 *
 * @param passwords gives those for PDFs of the channel with a name
 */
public record IntakeStep(
    Intake intake, FileReceiver reception, Function<String, List<String>> passwords)
    implements Processor {

  @Override
  public void process(Exchange exchange) throws IOException, InvalidPayloadException {
    Message message = exchange.getMessage();
    if (message.getBody() instanceof Unpacked container) {
      message.setBody(intake.accept(container));
    } else {
      message.setBody(message.getBody() instanceof Incoming in ? take(in) : takeBody(exchange));
    }
  }

  private UUID take(Incoming in) throws IOException {
    return reception.take(in.arrival(), in.file(), passwords.apply(in.arrival().channel()));
  }

  /** A plain route sends the file itself. */
  private UUID takeBody(Exchange exchange) throws IOException, InvalidPayloadException {
    Message message = exchange.getMessage();
    String name =
        Objects.requireNonNullElse(message.getHeader(Exchange.FILE_NAME, String.class), "unnamed");
    String delivery = name + "\n" + message.getHeader(Exchange.FILE_LAST_MODIFIED);
    Arrival arrival = Arrival.file(SourceContext.channelOf(exchange), name, delivery);
    try (InputStream content = message.getMandatoryBody(InputStream.class)) {
      return reception.take(arrival, content, passwords.apply(arrival.channel()));
    }
  }
}
