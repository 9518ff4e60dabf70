package io.restaple.wiring;

import io.restaple.channel.ChannelFolder;
import io.restaple.channel.ChannelParser;
import io.restaple.channel.ChannelRoutes;
import io.restaple.channel.ChannelSync;
import io.restaple.channel.Channels;
import io.restaple.channel.Uploads;
import io.restaple.config.Options;
import io.restaple.disk.FreeSpace;
import io.restaple.job.Backlog;
import io.restaple.job.Retention;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.delivery.OutputFolders;
import io.restaple.job.delivery.OutputNames;
import io.restaple.job.intake.FileReceiver;
import io.restaple.job.intake.Intake;
import io.restaple.job.intake.MailPieces;
import io.restaple.job.intake.Receipts;
import io.restaple.job.review.QualityLog;
import io.restaple.job.review.Reviews;
import io.restaple.job.store.Bucket;
import io.restaple.job.store.BucketStore;
import io.restaple.job.store.ChannelTexts;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.job.store.OldReadings;
import io.restaple.job.store.StoredAnswers;
import io.restaple.job.task.Tasks;
import io.restaple.job.task.Transitions;
import io.restaple.memory.MemoryStore;
import io.restaple.monitor.Dependencies;
import io.restaple.monitor.FailureLog;
import io.restaple.monitor.Health;
import io.restaple.monitor.Metrics;
import io.restaple.output.Endpoints;
import io.restaple.remote.BeanReferences;
import io.restaple.source.IntakeStep;
import io.restaple.source.SourceContext;
import io.restaple.work.Approvals;
import io.restaple.work.Batches;
import io.restaple.work.JobDocuments;
import io.restaple.work.Learning;
import io.restaple.work.Revisions;
import io.restaple.work.Sampling;
import io.restaple.work.Sending;
import io.restaple.work.Splitting;
import io.restaple.work.Superseding;
import io.restaple.work.WorkSettings;
import io.restaple.work.Worker;
import io.restaple.work.Writing;
import java.time.Clock;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The beans and routes of {@code serve}: job store, channels, workers and monitoring. */
public final class ServiceWiring {
  /**
   * The service's settings.
   *
   * @param storage null keeps stored files in the home folder
   * @param broker null for a single process
   * @param channelsFromFiles whether the channel files are only ever read
   */
  public record Config(
      DatabaseSettings database,
      @Nullable Bucket storage,
      ServeCluster.@Nullable Broker broker,
      WorkSettings work,
      FreeSpace data,
      Logging.Config log,
      boolean channelsFromFiles) {

    static Config from(Options options) {
      DatabaseSettings database = DatabaseSettings.from(options);
      Bucket bucket = Bucket.read(options, "storage.", true);
      Bucket storage = bucket.name().isEmpty() ? null : bucket;
      return new Config(
          database,
          storage,
          ServeCluster.Broker.from(options, database, storage),
          WorkSettings.from(options),
          new FreeSpace(
              options.home().resolve("data"),
              (long) options.integer("limits.min_free_mb", 16, 0, Integer.MAX_VALUE) << 20),
          Logging.Config.from(options),
          options.flag("channels.from_files", false));
    }
  }

  /** The wired service, with the parts that starting and stopping need. */
  record Wired(Service service, Worker worker) {}

  private final Engine engine;
  private final Config config;
  private final ServeStore store;
  private final ServeStore.Node node;
  private final Jdbi jdbi;
  private final Clock clock = Clock.system(ZoneId.systemDefault());
  private final Supplier<CamelContext> camel;
  private final BeanReferences references;
  private final Tasks tasks;
  private final Reviews reviews;
  private final Revisions revisions;
  private final Backlog backlog;

  private ServiceWiring(Engine engine, ServeStore store, ServeStore.Node node) {
    this.engine = engine;
    this.config = engine.settings().service();
    this.store = store;
    this.node = node;
    this.jdbi = store.database().jdbi();
    this.camel = engine.main()::getCamelContext;
    this.references = engine.own(new BeanReferences(camel));
    this.tasks = engine.bind("tasks", new Tasks(jdbi, node.id(), config.work().lease(), clock));
    this.reviews = new Reviews(jdbi, clock);
    this.revisions = new Revisions(store.jobs(), reviews, new EarlierOutputs(jdbi));
    this.backlog = new Backlog(jdbi, clock);
  }

  static Wired wire(
      Engine engine, ServeStore store, ServeStore.Node node, Map<String, String> environment) {

    engine.routes("templates");
    engine.routes("service");
    return new ServiceWiring(engine, store, node).wire(environment);
  }

  public static ChannelParser parser(Settings settings, Map<String, String> environment) {
    return new ChannelParser(
        settings.home(),
        environment,
        settings.output(),
        settings.read().languages(),
        DetectWiring::knownTypes);
  }

  private Wired wire(Map<String, String> environment) {
    Intake intake = new Intake(jdbi, store.files(), clock);
    MailPieces pieces =
        engine.bind("mailPieces", new MailPieces(jdbi, store.files(), intake, clock));
    FileReceiver reception =
        new FileReceiver(intake, pieces, store.jobs(), node.scratch(), engine.settings().unpack());
    SourceContext sources =
        new SourceContext(
            references,
            node.scratch(),
            new Receipts(jdbi, clock),
            reception,
            engine.settings().read().maxBytes(),
            clock);
    ChannelRoutes routes = new ChannelRoutes(camel, sources, config.data(), clock);
    Channels channels =
        new Channels(
            new ChannelFolder(engine.settings().home()),
            parser(engine.settings(), environment),
            new ChannelTexts(jdbi, node.id()),
            ChannelSync.Mode.of(config.channelsFromFiles(), config.broker() != null),
            routes,
            tasks,
            backlog);
    engine.bind("channels", channels);
    engine.bind(
        "intakeStep",
        new IntakeStep(
            intake, reception, name -> channels.forJob(name).rules().read().passwords()));
    Worker worker =
        new Worker(
            tasks,
            store.jobs(),
            channels,
            run -> engine.request(run.endpoint(), run, Object.class),
            config.work(),
            clock);
    engine.bind("worker", worker);
    Batches batches = engine.bind("batches", new Batches(store.jobs(), channels));
    Dependencies dependencies = dependencies(wireQueue());
    wireSteps(wireMonitoring(dependencies, channels, worker), batches, channels);
    ModelWiring.models(engine).ifPresent(models -> models.keepAnswersIn(new StoredAnswers(jdbi)));
    Retention retention =
        new Retention(
            jdbi, store.files(), engine.reader()::forget, config.work().retention(), clock);
    engine.bind(
        "oldReadings",
        new OldReadings(
            store.readings(), engine.reader()::forget, config.work().retention(), clock));
    Service service =
        new Service(
            store.database(),
            dependencies,
            node.scratch(),
            store.jobs(),
            reviews,
            engine.bind("retention", retention),
            channels,
            new Uploads((endpoint, file) -> engine.request(endpoint, file, UUID.class)),
            reception,
            batches,
            new Approvals(
                reviews, store.jobs(), tasks, channels, worker, config.work().largePages()),
            revisions);
    return new Wired(service, worker);
  }

  private void wireSteps(Metrics metrics, Batches batches, Channels channels) {
    OutputFolders folders =
        new OutputFolders(
            jdbi, node.id(), engine.settings().home().resolve("output"), config.broker() != null);
    JobDocuments documents = new JobDocuments(store.jobs(), batches, engine.reader());
    Transitions transitions = new Transitions(tasks, channels::tellsOfEnds, clock);
    Endpoints endpoints = new Endpoints(camel, references, clock);
    Superseding superseding =
        new Superseding(store.jobs(), new EarlierOutputs(jdbi), endpoints, node.scratch());
    engine.bind(
        "splitting",
        new Splitting(
            engine.reader(),
            store.jobs(),
            tasks,
            transitions,
            new Sampling(new QualityLog(jdbi)),
            config.work().largePages(),
            metrics::decided));
    MemoryStore memories = new MemoryStore(jdbi);
    engine.recall().from(memories::of);
    engine.bind("learning", new Learning(store.jobs(), reviews, transitions, memories));
    engine.bind(
        "writing",
        new Writing(
            tasks,
            transitions,
            store.files(),
            node.scratch(),
            new OutputNames(jdbi),
            folders,
            endpoints,
            revisions,
            superseding,
            config.broker() != null));
    engine.bind(
        "sending",
        new Sending(
            store.jobs(),
            reviews,
            transitions,
            endpoints,
            node.scratch(),
            documents,
            folders,
            revisions,
            superseding));
  }

  /** Returns the check of the broker, if there is one. */
  private Optional<Dependencies.Check> wireQueue() {
    WorkSettings work = config.work();
    tasks.recover();
    engine.property("jobs.workers", work.workers());
    engine.property("jobs.large_workers", work.largeWorkers());
    engine.property("jobs.renew_millis", work.lease().toMillis() / 5);
    engine.property(
        "jobs.expire_millis", Math.max(1000, Math.min(600_000, work.retention().toMillis())));
    // By then the worker has drained, and what still runs has been handed back.
    engine.main().configure().withShutdownTimeout(2);
    ServeCluster.Broker broker = config.broker();
    if (broker == null) {
      engine.property("queue", "seda:");
      return Optional.empty();
    }
    return Optional.of(ServeCluster.wire(engine, broker, jdbi));
  }

  private Dependencies dependencies(Optional<Dependencies.Check> broker) {
    Map<Dependencies.Part, Dependencies.Check> checks = new EnumMap<>(Dependencies.Part.class);
    checks.put(Dependencies.Part.DATABASE, store.database()::ping);
    checks.put(Dependencies.Part.DATA, config.data()::require);
    if (store.files() instanceof BucketStore bucket) {
      checks.put(Dependencies.Part.STORAGE, bucket::ping);
    }
    broker.ifPresent(check -> checks.put(Dependencies.Part.BROKER, check));
    return new Dependencies(checks, clock);
  }

  private Metrics wireMonitoring(Dependencies dependencies, Channels channels, Worker worker) {
    Metrics metrics = new Metrics(backlog, channels, ModelWiring.status(engine), dependencies);
    engine.bind("metrics", metrics);
    engine.bind("stageTimes", metrics.stageTimes());
    engine.bind("health", new Health(dependencies, channels, worker));
    // Route files that were copied to a home folder may know it by the second name.
    engine.bind("troubles", engine.bind("failureLog", new FailureLog(clock)));
    return metrics;
  }
}
