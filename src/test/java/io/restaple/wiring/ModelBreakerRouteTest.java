package io.restaple.wiring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.support.PluginHelper;
import org.apache.camel.support.ResourceHelper;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.Test;

/** The shipped breakers alone, in front of a provider that the test switches on and off. */
class ModelBreakerRouteTest extends CamelTestSupport {
  private volatile boolean down = true;

  /** Answers with what the route did to it. */
  public static final class Request {
    public String giveUp(Exception cause) {
      return "failed: " + cause.getMessage();
    }

    public String skipProvider() {
      return "skipped";
    }
  }

  @Override
  protected Properties useOverridePropertiesWithPropertiesComponent() {
    Properties properties = new Properties();
    properties.putAll(Map.of("ai.breaker_calls", "3", "ai.breaker_wait_seconds", "2"));
    return properties;
  }

  @Override
  protected RouteBuilder createRouteBuilder() throws Exception {
    context.setRouteFilterPattern("model-primary,model-fallback,provider", null);
    PluginHelper.getRoutesLoader(context)
        .loadRoutes(ResourceHelper.resolveResource(context, "file:routes/model/call.yaml"));
    return new RouteBuilder() {
      @Override
      public void configure() {
        from("direct:model-retry")
            .routeId("provider")
            .errorHandler(noErrorHandler())
            .to("mock:provider")
            .process(
                exchange -> {
                  if (down) {
                    throw new IOException("no answer");
                  }
                })
            .setBody()
            .constant("answered");
      }
    };
  }

  @Test
  void itOpensAfterEnoughFailuresForOneProviderAndClosesWhenThatIsBack() {
    assertThat(Stream.generate(() -> ask("primary")).limit(4))
        .containsExactly("failed: no answer", "failed: no answer", "failed: no answer", "skipped");
    assertThat(getMockEndpoint("mock:provider").getReceivedCounter()).isEqualTo(3);

    down = false;

    assertThat(ask("fallback")).isEqualTo("answered");
    RunningService.patiently().until(() -> ask("primary"), "answered"::equals);
    assertThat(ask("primary")).isEqualTo("answered");
  }

  @Test
  void aFailureNowAndThenLeavesItClosed() {
    for (int call = 0; call < 9; call++) {
      down = call % 3 != 0;
      assertThat(ask("primary")).isEqualTo(down ? "failed: no answer" : "answered");
    }
  }

  private String ask(String provider) {
    return template.requestBody("direct:model-" + provider, new Request(), String.class);
  }
}
