package io.restaple.web.sso;

import com.nimbusds.oauth2.sdk.http.HTTPRequest;
import com.nimbusds.oauth2.sdk.http.HTTPResponse;
import io.restaple.config.Network;
import io.restaple.web.sso.SignOnFailure.Reason;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Sends the library's requests through the company's proxy and with its authorities. */
final class ProviderCalls {
  private static final Duration WAIT = Duration.ofSeconds(15);

  private final Network network;
  private final Map<String, HttpClient> clients = new ConcurrentHashMap<>();

  ProviderCalls(Network network) {
    this.network = network;
  }

  HTTPResponse get(URI address) throws SignOnFailure {
    HTTPResponse response = send(new HTTPRequest(HTTPRequest.Method.GET, address));
    if (!response.indicatesSuccess()) {
      throw new SignOnFailure(
          Reason.UNREACHABLE, address + " answered " + response.getStatusCode());
    }
    return response;
  }

  HTTPResponse send(HTTPRequest request) throws SignOnFailure {
    URI address = request.getURI();
    if (!SsoSettings.isSafe(address)) {
      throw new SignOnFailure(
          Reason.INVALID, "the provider names " + address + ", which is not https");
    }
    String body = request.getBody();
    HttpRequest.Builder outgoing =
        network
            .requestTo(address)
            .timeout(WAIT)
            .method(
                request.getMethod().name(),
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(body));
    request
        .getHeaderMap()
        .forEach((name, values) -> values.forEach(value -> outgoing.header(name, value)));
    try {
      HttpResponse<String> incoming =
          clients
              .computeIfAbsent(address.getAuthority(), any -> network.clientFor(address))
              .send(outgoing.build(), HttpResponse.BodyHandlers.ofString());
      HTTPResponse response = new HTTPResponse(incoming.statusCode());
      incoming
          .headers()
          .map()
          .forEach((name, values) -> response.setHeader(name, values.toArray(String[]::new)));
      response.setBody(incoming.body());
      return response;
    } catch (IOException e) {
      throw new SignOnFailure(Reason.UNREACHABLE, "cannot reach " + address, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new SignOnFailure(Reason.UNREACHABLE, "did not wait for " + address, e);
    }
  }
}
