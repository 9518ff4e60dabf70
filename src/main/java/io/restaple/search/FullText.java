package io.restaple.search;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jdbi.v3.core.Handle;

/** What differs between the full-text search of the two databases. */
public enum FullText {
  SQLITE(
      "INSERT INTO search_words (terms, rowid) VALUES (?, ?)",
      """
      SELECT d.id, d.job_id, d.ordinal, $rank AS score
      FROM search_words CROSS JOIN search_documents d ON d.id = search_words.rowid
      WHERE search_words MATCH ? $scope ORDER BY search_words.rowid DESC LIMIT $most
      """,
      "-bm25(search_words)") {
    @Override
    String stored(List<String> terms) {
      return String.join(" ", terms);
    }

    @Override
    String query(Words words) {
      return words.terms().stream()
          .map(term -> '"' + term + (words.isBeginning(term) ? "\"*" : "\""))
          .collect(Collectors.joining(" "));
    }
  },

  POSTGRESQL(
      "INSERT INTO search_words (terms, document_id) VALUES (CAST(? AS tsvector), ?)",
      """
      WITH q AS NOT MATERIALIZED (SELECT CAST(? AS tsquery) AS query)
      SELECT id, job_id, ordinal, $rank AS score FROM (
        SELECT d.id, d.job_id, d.ordinal
        FROM (SELECT document_id FROM search_words, q WHERE terms @@ query OFFSET 0) matches
        JOIN search_documents d ON d.id = matches.document_id
        WHERE TRUE $scope ORDER BY d.id DESC LIMIT $most) newest
      JOIN search_words ON document_id = id CROSS JOIN q
      """,
      "ts_rank(terms, query, 1)") {
    @Override
    String stored(List<String> terms) {
      return IntStream.range(0, terms.size())
          .mapToObj(i -> "'" + terms.get(i) + "':" + Math.min(i + 1, 16_383))
          .collect(Collectors.joining(" "));
    }

    @Override
    String query(Words words) {
      return words.terms().stream()
          .map(term -> "'" + term + (words.isBeginning(term) ? "':*" : "'"))
          .collect(Collectors.joining(" & "));
    }

    /**
     * The planner takes it for cheap to test the terms of row after row, but they are stored out of
     * line. These settings and the OFFSET hold it to the index. How to join depends on how common
     * the words are, so no plan may be used twice.
     */
    @Override
    <T> T planned(Handle handle, Supplier<T> query) {
      return handle.inTransaction(
          same -> {
            same.execute(
                """
            SELECT set_config('enable_seqscan', 'off', TRUE), set_config('random_page_cost', '1.1', TRUE),
              set_config('jit', 'off', TRUE), set_config('max_parallel_workers_per_gather', '0', TRUE),
              set_config('plan_cache_mode', 'force_custom_plan', TRUE)
            """);
            return query.get();
          });
    }

    /** Outside a transaction the driver ignores the fetch size, and loads all rows at once. */
    @Override
    <T> T streamed(Handle handle, Supplier<T> query) {
      return handle.inTransaction(same -> query.get());
    }
  };

  final String insert;
  private final String newest;
  private final String rank;

  FullText(String insert, String newest, String rank) {
    this.insert = insert;
    this.newest = newest;
    this.rank = rank;
  }

  /** Selects the newest documents that match a query. */
  String newest(int most, boolean scored) {
    return newest.replace("$most", String.valueOf(most)).replace("$rank", scored ? rank : "0");
  }

  abstract String stored(List<String> terms);

  /** All the words. */
  abstract String query(Words words);

  /** Runs {@link #newest} on a handle. */
  <T> T planned(Handle handle, Supplier<T> query) {
    return query.get();
  }

  /** Runs a query whose rows must not all be in memory together. */
  <T> T streamed(Handle handle, Supplier<T> query) {
    return query.get();
  }
}
