package io.restaple.search;

import io.restaple.batch.Box;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jspecify.annotations.Nullable;

/**
 * The index's tables. Triggers in the schema remove a job's text when retention or clearing ends
 * it.
 */
public final class Index {
  /** Of so many matches, the newest, the best are shown. */
  static final int MOST_MATCHES = 500;

  /** So many passages, the newest, are compared with a query's meaning. */
  private static final int MOST_VECTORS = 50_000;

  private static final int VECTORS_AT_ONCE = 500;

  private static final String INSERT_PASSAGE =
      """
      INSERT INTO search_passages (document_id, ordinal, page, page_in_file, box, text)
      VALUES (:id, :ordinal, :page, :pageInFile, :place, :text)
      """;
  private static final String INSERT_VECTOR =
      "INSERT INTO search_vectors (document_id, ordinal, model, vector) VALUES (?, ?, ?, ?)";

  /** An entry that has the words. The key is the same for all entries of one document. */
  record Match(long id, String key, double score) {}

  /** A passage by its entry and its place there. */
  record Place(long entry, int passage) {}

  private record Near(Place place, double similarity) {}

  private final Jdbi jdbi;
  private final FullText fullText;

  public Index(Jdbi jdbi, FullText fullText) {
    this.jdbi = jdbi;
    this.fullText = fullText;
  }

  /** Puts entries in place of all that a job had. The vectors are by the text of a passage. */
  public void replace(
      Handle handle, UUID job, List<Entry> entries, String model, Map<String, byte[]> vectors) {
    handle.execute(
        """
        INSERT INTO search_jobs (job_id, edition) VALUES (?, ?)
        ON CONFLICT (job_id) DO UPDATE SET edition = excluded.edition
        """,
        job,
        Terms.EDITION);
    handle.execute("DELETE FROM search_documents WHERE job_id = ?", job);
    try (PreparedBatch words = handle.prepareBatch(fullText.insert);
        PreparedBatch texts = handle.prepareBatch(INSERT_PASSAGE);
        PreparedBatch meanings = handle.prepareBatch(INSERT_VECTOR)) {
      for (Entry entry : entries) {
        long id = insert(handle, entry);
        List<String> terms = new ArrayList<>();
        for (int i = 0; i < entry.passages().size(); i++) {
          Passage passage = entry.passages().get(i);
          terms.addAll(Terms.of(passage.text()));
          texts
              .bindMethods(passage)
              .bind("id", id)
              .bind("ordinal", i)
              .bind("place", written(passage.box()))
              .add();
          byte[] vector = vectors.get(passage.text());
          if (vector != null) {
            meanings.add(id, i, model, vector);
          }
        }
        words.add(fullText.stored(terms), id);
      }
      Stream.of(words, texts, meanings)
          .filter(batch -> batch.size() > 0)
          .forEach(PreparedBatch::execute);
    }
  }

  /** Notes the model whose vectors a job has in full, or "" for none. */
  void noteEmbeddedBy(Handle handle, UUID job, String model) {
    handle.execute("UPDATE search_jobs SET embedded_by = ? WHERE job_id = ?", model, job);
  }

  /** What a model has made of a job's passages, by their text, so that none is paid for twice. */
  Map<String, byte[]> vectorsOf(UUID job, String model) {
    String sql =
        """
        SELECT p.text, v.vector FROM search_documents d
        JOIN search_vectors v ON v.document_id = d.id
        JOIN search_passages p ON p.document_id = d.id AND p.ordinal = v.ordinal
        WHERE d.job_id = ? AND v.model = ?
        """;
    Map<String, byte[]> vectors = new HashMap<>();
    jdbi.useHandle(
        h ->
            h.select(sql, job, model)
                .map((row, context) -> Map.entry(row.getString(1), row.getBytes(2)))
                .forEach(each -> vectors.put(each.getKey(), each.getValue())));
    return vectors;
  }

  private static long insert(Handle handle, Entry entry) {
    String sql =
        """
        INSERT INTO search_documents
          (job_id, ordinal, channel, submitted_by, received_at, type, file, source, is_partly_read)
        VALUES (:jobId, :index, :channel, :submittedBy, :millis, :type, :file, :source, :partly)
        RETURNING id
        """;
    return handle
        .createQuery(sql)
        .bindMethods(entry)
        .bind("millis", entry.receivedAt().toEpochMilli())
        .bind("partly", entry.partlyRead() ? 1 : 0)
        .mapTo(long.class)
        .one();
  }

  /** The newest entries that have all the words. */
  List<Match> matching(Words words, Scope scope, boolean scored) {
    return jdbi.withHandle(
        handle ->
            fullText.planned(
                handle,
                () ->
                    scope
                        .select(
                            handle, fullText.newest(MOST_MATCHES, scored), fullText.query(words))
                        .map(
                            (row, context) ->
                                new Match(
                                    row.getLong(1),
                                    row.getString(2) + row.getInt(3),
                                    row.getDouble(4)))
                        .list()));
  }

  /** The passages that are nearest to a vector, the nearest first. */
  List<Place> nearest(String model, byte[] vector, Scope scope, double least, int most) {
    String sql =
        """
        SELECT v.document_id, v.ordinal, v.vector
        FROM search_vectors v JOIN search_documents d ON d.id = v.document_id
        WHERE v.model = ? $scope ORDER BY v.document_id DESC LIMIT\s"""
            + MOST_VECTORS;
    return jdbi.withHandle(
        handle ->
            fullText.streamed(
                handle,
                () ->
                    scope
                        .select(handle, sql, model)
                        .setFetchSize(VECTORS_AT_ONCE)
                        .map(
                            (row, context) ->
                                new Near(
                                    new Place(row.getLong(1), row.getInt(2)),
                                    Vectors.similarity(vector, row.getBytes(3))))
                        .withStream(
                            all ->
                                all.filter(near -> near.similarity >= least)
                                    .sorted(Comparator.comparingDouble(near -> -near.similarity))
                                    .limit(most)
                                    .map(Near::place)
                                    .toList())));
  }

  /** By id, without those that have been removed meanwhile. */
  Map<Long, Entry> entries(Collection<Long> ids) {
    Map<Long, Entry> entries = new HashMap<>();
    if (ids.isEmpty()) {
      return entries;
    }
    String sql =
        """
        SELECT d.*, p.page, p.page_in_file, p.box, p.text
        FROM search_documents d JOIN search_passages p ON p.document_id = d.id
        WHERE d.id IN (<ids>) ORDER BY d.id, p.ordinal
        """;
    return jdbi.withHandle(
        handle ->
            handle
                .createQuery(sql)
                .bindList("ids", List.copyOf(ids))
                .reduceResultSet(
                    entries,
                    (all, row, context) -> {
                      long id = row.getLong("id");
                      Entry entry = all.containsKey(id) ? all.get(id) : entry(row);
                      entry
                          .passages()
                          .add(
                              new Passage(
                                  row.getInt("page"),
                                  row.getInt("page_in_file"),
                                  box(row.getString("box")),
                                  row.getString("text")));
                      all.put(id, entry);
                      return all;
                    }));
  }

  private static Entry entry(ResultSet row) throws SQLException {
    return new Entry(
        UUID.fromString(row.getString("job_id")),
        row.getInt("ordinal"),
        row.getString("channel"),
        row.getString("submitted_by"),
        Instant.ofEpochMilli(row.getLong("received_at")),
        row.getString("type"),
        row.getString("file"),
        row.getString("source"),
        row.getInt("is_partly_read") == 1,
        new ArrayList<>());
  }

  private static String written(@Nullable Box box) {
    return box == null ? "" : box.left() + " " + box.top() + " " + box.right() + " " + box.bottom();
  }

  private static @Nullable Box box(String written) {
    String[] sides = written.split(" ", -1);
    return sides.length < 4
        ? null
        : new Box(
            Float.parseFloat(sides[0]),
            Float.parseFloat(sides[1]),
            Float.parseFloat(sides[2]),
            Float.parseFloat(sides[3]));
  }
}
