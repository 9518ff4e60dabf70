package io.restaple.web.http;

import io.restaple.extract.text.Dates;
import io.restaple.job.query.Paging;
import io.restaple.job.query.TimeRange;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.Cookie;
import io.vertx.ext.web.RoutingContext;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A request, as an action sees it. A value that cannot be used ends in a {@link Refusal}. */
public final class Call {
  /** An uploaded file. It lies on disk and is deleted after the call, unless it has been moved. */
  public record Upload(String name, Path file) {}

  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final RoutingContext context;

  Call(RoutingContext context) {
    this.context = context;
  }

  public Caller caller() {
    Caller caller = context.get(Caller.KEY);
    if (caller == null) {
      throw new Refusal(401, "this needs a token");
    }
    return caller;
  }

  public String path(String name) {
    return context.pathParam(name);
  }

  /** The path's {@code id}, unless it is no UUID. */
  public Optional<UUID> id() {
    return Optional.of(path("id")).filter(ID.asMatchPredicate()).map(UUID::fromString);
  }

  /** A value that must be a UUID if it is given. */
  public static Optional<UUID> uuid(String name, Optional<String> given) {
    if (given.filter(ID.asMatchPredicate().negate()).isPresent()) {
      throw Refusal.invalid(name + " must be a UUID");
    }
    return given.map(UUID::fromString);
  }

  /** A 0-based index in the path, unless it lies outside a list of this size. */
  public Optional<Integer> index(String name, int size) {
    return Optional.of(path(name))
        .filter(text -> text.matches("\\d{1,9}"))
        .map(Integer::valueOf)
        .filter(index -> index < size);
  }

  /** The path's {@code page_index}; one outside the file is not found. */
  public int pageIndex(int pageCount) {
    return index("page_index", pageCount)
        .orElseThrow(() -> Refusal.notFound("page with the index " + path("page_index")));
  }

  public Optional<String> header(String name) {
    return Optional.ofNullable(context.request().getHeader(name));
  }

  public Optional<String> cookie(String name) {
    return Optional.ofNullable(context.request().getCookie(name)).map(Cookie::getValue);
  }

  public void setCookie(Cookie cookie) {
    context.response().addCookie(cookie);
  }

  /** A query parameter; an empty one counts as absent. */
  public Optional<String> query(String name) {
    return Optional.ofNullable(context.queryParams().get(name)).filter(text -> !text.isBlank());
  }

  /** Whether the query has this parameter, even an empty one. */
  public boolean hasQuery(String name) {
    return context.queryParams().contains(name);
  }

  public int query(String name, int fallback, int min, int max) {
    String text = query(name).orElse(Integer.toString(fallback));
    if (!text.matches("-?\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
      throw Refusal.invalid(name + " must be a whole number from " + min + " to " + max);
    }
    return Integer.parseInt(text);
  }

  /** A query parameter that names an enum's constant in lower case. */
  public <E extends Enum<E>> Optional<E> query(String name, Class<E> type) {
    List<E> all = List.of(type.getEnumConstants());
    List<String> labels = all.stream().map(e -> e.name().toLowerCase(Locale.ROOT)).toList();
    Optional<Integer> index = query(name).map(labels::indexOf);
    if (index.orElse(0) < 0) {
      throw Refusal.invalid(name + " must be one of " + String.join(", ", labels));
    }
    return index.map(all::get);
  }

  /** The part of a list that {@code limit} and {@code offset} ask for. */
  public Paging window() {
    return new Paging(query("limit", 50, 0, 200), query("offset", 0, 0, Integer.MAX_VALUE));
  }

  /** The caller's time zone, which says when a day begins. */
  public ZoneOffset zone() {
    return ZoneOffset.ofTotalSeconds(60 * query("utc_offset_minutes", 0, -1080, 1080));
  }

  /** The days from {@code from} to {@code to} of the query. */
  public TimeRange period() {
    return period(query("from").orElse(null), query("to").orElse(null));
  }

  /** From the start of one day to the end of another, in the caller's time zone. */
  public TimeRange period(@Nullable String from, @Nullable String to) {
    return new TimeRange(start("from", from, 0), start("to", to, 1));
  }

  private @Nullable Instant start(String name, @Nullable String day, int daysLater) {
    if (day == null || day.isBlank()) {
      return null;
    }
    return Dates.iso(day)
        .filter(any -> day.matches("\\d{4}-.*"))
        .orElseThrow(() -> Refusal.invalid(name + " must be a date such as 2026-03-14"))
        .plusDays(daysLater)
        .atStartOfDay()
        .toInstant(zone());
  }

  /** The JSON body. No body reads as an empty object. */
  public <T> T body(Class<T> type) {
    Buffer body = context.body().buffer();
    return Json.read(body == null ? new byte[0] : body.getBytes(), type);
  }

  /** The files of a multipart field. */
  public List<Upload> uploads(String field) {
    return context.fileUploads().stream()
        .filter(upload -> upload.name().equals(field))
        .map(
            upload ->
                new Upload(
                    UploadHandler.nameOf(upload, context), UploadHandler.wholeFileOf(upload)))
        .toList();
  }
}
