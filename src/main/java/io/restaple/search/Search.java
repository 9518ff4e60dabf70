package io.restaple.search;

import io.restaple.batch.BadInputException;
import io.restaple.job.ConflictException;
import io.restaple.job.query.Listing;
import io.restaple.job.query.Paging;
import io.restaple.llm.Embeddings;
import io.restaple.search.Index.Match;
import io.restaple.search.Index.Place;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Finds documents for a query, and passages for a question. */
public final class Search {
  private static final Logger LOG = LoggerFactory.getLogger(Search.class);
  private static final int MOST_BY_MEANING = 30;

  /** Reciprocal rank fusion: the larger, the less a first place counts against two good ones. */
  private static final int RANK_OFFSET = 10;

  /** How to look. */
  public enum By {
    WORDS,
    MEANING,
    BOTH
  }

  private final Index index;
  private final Optional<Embeddings> embeddings;

  public Search(Index index, Optional<Embeddings> embeddings) {
    this.index = index;
    this.embeddings = embeddings;
  }

  /**
   * Each document once: those with all the words, the best first, and then those near in meaning.
   */
  public Listing<Found> documents(String query, Scope scope, By by, Paging window) {
    Words words = new Words(List.of(), false);
    List<Match> matches = List.of();
    for (Words reading : by == By.MEANING ? List.<Words>of() : Words.readingsOf(query)) {
      if (matches.isEmpty()) {
        words = reading;
        matches = index.matching(reading, scope, true);
      }
    }
    Set<String> documents = new HashSet<>();
    List<Long> order = new ArrayList<>();
    matches.stream()
        .sorted(Comparator.comparingDouble(Match::score).thenComparingLong(Match::id).reversed())
        .filter(match -> documents.add(match.key()))
        .forEach(match -> order.add(match.id()));
    List<Place> near = nearest(query, scope, by);
    Map<Long, Entry> entries = index.entries(near.stream().map(Place::entry).toList());
    Map<Long, Found> byMeaning = new HashMap<>();
    for (Place place : near) {
      Entry entry = entries.get(place.entry());
      if (entry != null && documents.add(entry.jobId().toString() + entry.index())) {
        order.add(place.entry());
        byMeaning.put(place.entry(), Found.of(entry, place.passage(), By.MEANING));
      }
    }
    List<Long> shown = order.stream().skip(window.offset()).limit(window.limit()).toList();
    entries.putAll(index.entries(shown));
    List<Found> items = new ArrayList<>();
    for (long id : shown) {
      Entry entry = entries.get(id);
      if (entry != null) {
        items.add(byMeaning.containsKey(id) ? byMeaning.get(id) : Found.byWords(entry, words));
      }
    }
    return new Listing<>(items, order.size(), window.limit(), window.offset());
  }

  /**
   * The passages most likely to answer a question, the best first. They need not have all its
   * words.
   */
  public List<Found> passages(String question, Scope scope, By by, int most) {
    List<Place> byWords =
        by == By.MEANING ? List.of() : new Relevance(index, question, scope).best();
    Map<Place, Double> scores = new LinkedHashMap<>();
    for (List<Place> ranking : List.of(byWords, nearest(question, scope, by))) {
      for (int i = 0; i < ranking.size(); i++) {
        scores.merge(ranking.get(i), 1.0 / (RANK_OFFSET + i), Double::sum);
      }
    }
    List<Place> best =
        scores.entrySet().stream()
            .sorted(Map.Entry.<Place, Double>comparingByValue().reversed())
            .limit(most)
            .map(Map.Entry::getKey)
            .toList();
    Map<Long, Entry> entries = index.entries(best.stream().map(Place::entry).toList());
    return best.stream()
        .flatMap(
            place ->
                Stream.ofNullable(entries.get(place.entry()))
                    .map(
                        entry ->
                            Found.of(
                                entry,
                                place.passage(),
                                byWords.contains(place) ? By.WORDS : By.MEANING)))
        .toList();
  }

  /** While the embedding model is down, a search by both goes by words alone. */
  private List<Place> nearest(String text, Scope scope, By by) {
    if (by == By.MEANING && embeddings.isEmpty()) {
      throw new BadInputException("finding by meaning needs ai.embedding.model to be set");
    }
    if (by == By.WORDS || embeddings.isEmpty() || Terms.parts(text).isEmpty()) {
      return List.of();
    }
    Embeddings model = embeddings.get();
    try {
      byte[] vector = Vectors.packed(model.ofQuery(text));
      return index.nearest(model.name(), vector, scope, model.leastSimilarity(), MOST_BY_MEANING);
    } catch (IOException e) {
      if (by == By.MEANING) {
        throw new ConflictException(String.valueOf(e.getMessage()));
      }
      LOG.warn("Searching by words alone: {}", e.getMessage());
      return List.of();
    }
  }
}
