package io.restaple.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.batch.Batch;
import io.restaple.batch.Document;
import io.restaple.batch.Doubt;
import io.restaple.batch.Extraction;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.Outcome;
import io.restaple.batch.Proposal;
import io.restaple.batch.Split;
import io.restaple.config.Options;
import io.restaple.config.OutputSettings;
import io.restaple.config.RuleOptions;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shipped route alone, with every step that it calls replaced by a mock. */
class PipelineRouteTest extends CamelTestSupport {
  private static final List<String> STEPS = List.of("open", "read", "detect", "extract");

  @Override
  protected RouteBuilder createRouteBuilder() throws Exception {
    context.getRegistry().bind("losses", new KeepsAll());
    PluginHelper.getRoutesLoader(context)
        .loadRoutes(ResourceHelper.resolveResource(context, "file:routes/pipeline/pipeline.yaml"));
    return new RouteBuilder() {
      @Override
      public void configure() {
        STEPS.forEach(
            step -> from("direct:" + step).setHeader("step").constant(step).to("mock:steps"));
        from("direct:deliver").to("mock:deliver");
        from("direct:review").to("mock:review");
      }
    };
  }

  public static final class KeepsAll {
    public Proposal note(Proposal proposal) {
      return proposal;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.8, false, confidence_threshold, 0.8, deliver",
    "0.79, false, confidence_threshold, 0.8, review",
    "0.99, true, confidence_threshold, 0.8, review",
    "1, false, confidence_threshold, 1, review",
    "0.79, false, release, documents, review",
    "0.1, true, review, false, deliver"
  })
  void aBatchTakesEveryStepAndThenOneEnd(
      double confidence, boolean doubted, String parameter, String value, String end)
      throws InterruptedException {
    getMockEndpoint("mock:steps").expectedMessageCount(STEPS.size());
    getMockEndpoint("mock:deliver").expectedMessageCount(end.equals("deliver") ? 1 : 0);
    getMockEndpoint("mock:review").expectedMessageCount(end.equals("review") ? 1 : 0);
    Options options = Options.of(Map.of(parameter, value), "test", Path.of(""));
    Batch batch =
        new Batch(
            new UUID(0, 0),
            "test",
            "a.pdf",
            Path.of("a.pdf"),
            "",
            Instant.EPOCH,
            RuleOptions.read(options, OutputSettings.from(options)));
    Split split =
        new Split(
            1,
            List.of(new Document(1, 1, "letter", confidence, confidence, "", Extraction.NONE)),
            List.of());
    List<Doubt> doubts =
        doubted ? List.of(Doubt.ofPage(Doubt.Kind.UNREADABLE, 1, "torn")) : List.of();

    template.sendBody(
        "direct:pipeline",
        new Proposal(
            batch,
            null,
            new Outcome(split, confidence, List.of(), doubts, ModelUsage.NONE, Map.of(), false)));

    MockEndpoint.assertIsSatisfied(context);
    assertThat(getMockEndpoint("mock:steps").getExchanges())
        .map(exchange -> exchange.getMessage().getHeader("step", String.class))
        .isEqualTo(STEPS);
  }
}
