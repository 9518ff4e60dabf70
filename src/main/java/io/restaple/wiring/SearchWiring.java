package io.restaple.wiring;

import io.restaple.job.query.JobLists;
import io.restaple.job.task.Tasks;
import io.restaple.llm.Embeddings;
import io.restaple.search.Asker;
import io.restaple.search.Coverage;
import io.restaple.search.FullText;
import io.restaple.search.Index;
import io.restaple.search.Indexer;
import io.restaple.search.Search;
import io.restaple.web.http.Action;
import io.restaple.web.http.ActionProcessor;
import io.restaple.web.jobs.VisibleJobs;
import io.restaple.web.reviews.Originals;
import io.restaple.web.search.AskQuestion;
import io.restaple.web.search.DocumentTexts;
import io.restaple.web.search.GetChunkImage;
import io.restaple.web.search.GetMarkdown;
import io.restaple.web.search.GetMarks;
import io.restaple.web.search.GetSection;
import io.restaple.web.search.ReadScans;
import io.restaple.web.search.SearchDocuments;
import java.time.Clock;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** The indexer, and the API's beans for searching, asking and handing text on. */
final class SearchWiring {
  private SearchWiring() {}

  /** Returns the indexer, which is to be closed before the routes stop. */
  static Indexer wire(Engine engine, Service service, String node) {
    Jdbi jdbi = service.database().jdbi();
    Optional<Embeddings> embeddings = ExtractWiring.embeddings(engine);
    Index index =
        new Index(
            jdbi,
            engine.settings().service().database().isSqlite()
                ? FullText.SQLITE
                : FullText.POSTGRESQL);
    Coverage coverage = new Coverage(jdbi, Clock.systemUTC());
    coverage.renew(embeddings.map(Embeddings::name));
    Search search = new Search(index, embeddings);
    bind(engine, "searchDocuments", new SearchDocuments(search, coverage));
    bind(engine, "readScans", new ReadScans(coverage));
    Asker asker =
        new Asker(
            ModelWiring.models(engine),
            call -> engine.request("direct:model-call", call, Object.class));
    bind(engine, "askQuestion", new AskQuestion(search, asker));
    VisibleJobs visible =
        new VisibleJobs(new JobLists(jdbi, engine.settings().service().database().isSqlite()));
    bind(engine, "getMarks", new GetMarks(visible, service.batches(), engine.reader()));
    DocumentTexts texts =
        new DocumentTexts(
            visible, service.jobs(), engine.own(new Originals(service.batches(), engine.reader())));
    bind(engine, "getMarkdown", new GetMarkdown(texts));
    bind(engine, "getSection", new GetSection(texts, asker));
    bind(engine, "getChunkImage", new GetChunkImage(texts));
    return engine.bind(
        "indexer",
        new Indexer(
            new Tasks(jdbi, node, Indexer.LEASE, Clock.systemUTC()),
            index,
            coverage,
            service.jobs(),
            service.batches(),
            engine.reader(),
            embeddings));
  }

  private static void bind(Engine engine, String name, Action action) {
    engine.bind(name, new ActionProcessor(action));
  }
}
