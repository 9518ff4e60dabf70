package io.restaple.web.search;

import io.restaple.batch.Batch;
import io.restaple.batch.Box;
import io.restaple.batch.Word;
import io.restaple.job.Job;
import io.restaple.read.BatchReader;
import io.restaple.read.OpenPages;
import io.restaple.search.Words;
import io.restaple.web.http.Action;
import io.restaple.web.http.Answer;
import io.restaple.web.http.Call;
import io.restaple.web.http.Refusal;
import io.restaple.web.http.Role;
import io.restaple.web.jobs.VisibleJobs;
import io.restaple.work.Batches;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Says where on a page the words of a query stand. It reads nothing that has not been read. */
public record GetMarks(VisibleJobs visible, Batches batches, BatchReader reader) implements Action {
  private record Reply(List<Box> boxes) {}

  @Override
  public Set<Role> roles() {
    return Role.ANY;
  }

  @Override
  public Answer answer(Call call) throws IOException {
    Job job = visible.named(call).job();
    int index = call.pageIndex(job.pageCount());
    String query = Filters.required("q", call.query("q").orElse(null));
    Batch batch =
        batches
            .find(job)
            .orElseThrow(() -> new Refusal(410, "the original of this job is no longer stored"));
    try (OpenPages pages = reader.open(batch)) {
      List<Word> words =
          pages.soFar(index + 1).lines().stream()
              .flatMap(line -> line.inReadingOrder().stream())
              .toList();
      List<String> texts = words.stream().map(Word::text).toList();
      return Answer.ok(
          new Reply(
              Words.readingsOf(query).stream()
                  .map(
                      reading ->
                          IntStream.of(reading.placesIn(texts))
                              .mapToObj(i -> words.get(i).box())
                              .toList())
                  .filter(boxes -> !boxes.isEmpty())
                  .findFirst()
                  .orElse(List.of())));
    }
  }
}
