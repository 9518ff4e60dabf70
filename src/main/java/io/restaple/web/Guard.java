package io.restaple.web;

import io.restaple.web.access.Gate;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Caller;
import io.restaple.web.http.Failures;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.UploadHandler;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.handler.BodyHandler;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/**
 * Stands in front of every route on the port, those that users add included. It acts before a body
 * is read, so that a stranger cannot fill the disk.
 */
final class Guard {
  private static final String UPLOAD = "/api/v1/ingest/upload";

  /** What needs no token. None of it holds a user's data. */
  private static final Pattern OPEN =
      Pattern.compile(
          "GET (/|/console/.*|/docs(/.*)?|/openapi\\.json|/health/(live|ready)|/api/v1/health)"
              + "|GET (/sso/(start|callback)|/api/v1/session/options)"
              + "|(POST|DELETE) /api/v1/session");

  private static final long JSON_BYTES = 8 << 20;

  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'",
          "X-Content-Type-Options", "nosniff",
          "Cross-Origin-Resource-Policy", "same-origin",
          "Referrer-Policy", "same-origin",
          "Cache-Control", "no-store");

  private final Gate gate;
  private final Path uploads;
  private final long maxFileBytes;

  Guard(Gate gate, Path uploads, long maxFileBytes) {
    this.gate = gate;
    this.uploads = uploads;
    this.maxFileBytes = maxFileBytes;
  }

  void install(Router router, BooleanSupplier isServing) {
    router.route().handler(context -> admit(context, isServing)).failureHandler(this::refuse);
    router.route().last().handler(context -> context.fail(404));
  }

  /** Reads a body: an upload onto the disk, JSON into memory, and any other as Camel would. */
  Handler<RoutingContext> bodies(Handler<RoutingContext> others) {
    Handler<RoutingContext> files = new UploadHandler(uploads, maxFileBytes);
    Handler<RoutingContext> json = BodyHandler.create(false).setBodyLimit(JSON_BYTES);
    return context -> {
      String path = context.normalizedPath();
      (path.startsWith(UPLOAD) ? files : path.startsWith("/api/v1/") ? json : others)
          .handle(context);
    };
  }

  private void admit(RoutingContext context, BooleanSupplier isServing) {
    HttpServerRequest request = context.request();
    HEADERS.forEach(context.response()::putHeader);
    gate.checkSource(request);
    String path = context.normalizedPath();
    if (!isServing.getAsBoolean() && !path.startsWith("/health/")) {
      throw new Refusal(503, "Restaple is starting or stopping; try again shortly");
    }
    if (OPEN.matcher(request.method() + " " + path).matches()) {
      context.next();
      return;
    }
    Optional<String> token = gate.tokenOf(request);
    if (token.isEmpty()) {
      pass(context, gate.anonymous());
      return;
    }
    request.pause();
    context
        .vertx()
        .executeBlocking(() -> gate.holderOf(token.get()), false)
        .onSuccess(caller -> pass(context, caller))
        .onFailure(context::fail);
  }

  private static void pass(RoutingContext context, Caller caller) {
    context.put(Caller.KEY, caller).next();
  }

  private void refuse(RoutingContext context) {
    int status = context.statusCode();
    boolean callersFault = status >= 400 && status < 500;
    if (!context.response().closed() && !context.response().headWritten()) {
      send(context, Failures.answer(callersFault ? refusal(context, status) : context.failure()));
      // The rest of the body is let through unread, or the client might never see the answer.
      if (!context.request().isEnded()) {
        context.request().resume();
      }
    } else {
      context.response().reset();
    }
  }

  private Refusal refusal(RoutingContext context, int status) {
    if (status == 413 && context.request().path().startsWith(UPLOAD)) {
      return Refusal.tooLarge(maxFileBytes);
    }
    return new Refusal(
        status,
        switch (status) {
          case 404 -> "there is nothing to " + context.request().method() + " at this address";
          case 413 -> "the request is too large";
          default -> "the request is malformed";
        });
  }

  /** Takes an answer whose body is bytes. */
  static void send(RoutingContext context, Answer answer) {
    HttpServerResponse response = context.response().setStatusCode(answer.status());
    answer.headers().forEach(response::putHeader);
    response.end(answer.body() instanceof byte[] bytes ? Buffer.buffer(bytes) : Buffer.buffer());
  }
}
