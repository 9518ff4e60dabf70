package io.restaple.web;

import com.fasterxml.jackson.databind.JsonNode;
import io.restaple.batch.Outcome;
import io.restaple.job.review.Review;
import io.restaple.wiring.RunningService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** One upload channel, and a clerk who puts its splits right through the API. */
record Office(RunningService service, Api api, String name) {
  static Office open(RunningService service, String name, String... parameters) {
    service.channel(name, "upload", "output_subdir=" + name, List.of(parameters));
    return new Office(service, new Api(service), name);
  }

  /** Returns the job's path, once nothing is left to do. */
  String send(byte[] pdf) {
    String id =
        api.upload("?channel=" + name, "file", "scan.pdf", pdf).expect(202).get("job_id").asText();
    service.awaitJobs(name, 1);
    return "/jobs/" + id;
  }

  Outcome outcomeOf(String job) {
    UUID id = UUID.fromString(job.substring("/jobs/".length()));
    return service
        .service()
        .reviews()
        .ofJob(id)
        .map(Review::proposed)
        .or(() -> service.service().jobs().outcome(id))
        .orElseThrow();
  }

  Outcome split(byte[] pdf) {
    return outcomeOf(send(pdf));
  }

  /** Reopens the job if nobody was asked about it. */
  void approve(String job, Object... boundaries) {
    if (!api.read(job).get("status").asText().equals("review")) {
      api.post(job + "/reopen", null).expect(200);
    }
    api.post(
            "/review/" + api.read(job).get("review_id").asText() + "/approve",
            Map.of("boundaries", List.of(boundaries)))
        .expect(200);
    service.awaitJobs(name, 1);
  }

  JsonNode layouts() {
    return api.read("/channels/" + name + "/layouts").get("layouts");
  }

  /** A boundary from 0-based pages. */
  static Map<String, Object> document(String type, Integer... pages) {
    return Map.of("pages", List.of(pages), "document_type", type);
  }

  static Map<String, Object> corrected(String type, String field, Map<String, Object> value) {
    Map<String, Object> typed = new HashMap<>(value);
    typed.put("corrected", true);
    return Map.of("pages", List.of(0), "document_type", type, "fields", Map.of(field, typed));
  }
}
