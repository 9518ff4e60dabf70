package io.restaple.wiring;

import io.restaple.batch.Proposal;
import io.restaple.channel.Channels;
import io.restaple.channel.edit.ChannelEditor;
import io.restaple.channel.edit.ChannelForm;
import io.restaple.channel.edit.InputRules;
import io.restaple.config.Options;
import io.restaple.job.Jobs;
import io.restaple.job.delivery.EarlierOutputs;
import io.restaple.job.query.DecisionLists;
import io.restaple.job.query.JobLists;
import io.restaple.job.query.QualityFigures;
import io.restaple.job.query.ReviewLists;
import io.restaple.job.query.Statistics;
import io.restaple.job.review.ReviewClaims;
import io.restaple.memory.KnownLayouts;
import io.restaple.web.WebServer;
import io.restaple.web.WebSettings;
import io.restaple.web.access.ApiTokens;
import io.restaple.web.access.CreateToken;
import io.restaple.web.access.FirstToken;
import io.restaple.web.access.Gate;
import io.restaple.web.access.GetSession;
import io.restaple.web.access.GetSignInOptions;
import io.restaple.web.access.ListTokens;
import io.restaple.web.access.RevokeToken;
import io.restaple.web.access.Sessions;
import io.restaple.web.access.SignIn;
import io.restaple.web.access.SignOut;
import io.restaple.web.channels.CreateChannel;
import io.restaple.web.channels.DeleteChannel;
import io.restaple.web.channels.GetChannel;
import io.restaple.web.channels.GetChannelForm;
import io.restaple.web.channels.LayoutActions;
import io.restaple.web.channels.ListChannels;
import io.restaple.web.channels.TestChannel;
import io.restaple.web.channels.UpdateChannel;
import io.restaple.web.http.Action;
import io.restaple.web.http.ActionProcessor;
import io.restaple.web.http.Role;
import io.restaple.web.jobs.ClearJobs;
import io.restaple.web.jobs.DownloadExport;
import io.restaple.web.jobs.DownloadOriginal;
import io.restaple.web.jobs.DownloadOutput;
import io.restaple.web.jobs.DownloadZip;
import io.restaple.web.jobs.ExportedFields;
import io.restaple.web.jobs.GetDocuments;
import io.restaple.web.jobs.GetJob;
import io.restaple.web.jobs.GetJobPageImage;
import io.restaple.web.jobs.GetJobReview;
import io.restaple.web.jobs.GetPageWords;
import io.restaple.web.jobs.ListJobChannels;
import io.restaple.web.jobs.ListJobs;
import io.restaple.web.jobs.ListUploadChannels;
import io.restaple.web.jobs.RetryJob;
import io.restaple.web.jobs.UploadFile;
import io.restaple.web.jobs.VisibleJobs;
import io.restaple.web.reviews.AdjustReview;
import io.restaple.web.reviews.ApproveReview;
import io.restaple.web.reviews.CheckValue;
import io.restaple.web.reviews.ClaimNextReview;
import io.restaple.web.reviews.ClaimReview;
import io.restaple.web.reviews.CountReviews;
import io.restaple.web.reviews.ExportDecisions;
import io.restaple.web.reviews.GetAlikeQuestions;
import io.restaple.web.reviews.GetPageImage;
import io.restaple.web.reviews.GetReview;
import io.restaple.web.reviews.JudgeOrder;
import io.restaple.web.reviews.ListDecisions;
import io.restaple.web.reviews.ListReviews;
import io.restaple.web.reviews.Originals;
import io.restaple.web.reviews.ReadFields;
import io.restaple.web.reviews.RejectReview;
import io.restaple.web.reviews.ReleaseClaim;
import io.restaple.web.reviews.RenewClaim;
import io.restaple.web.reviews.ReopenJob;
import io.restaple.web.reviews.ReviewDetails;
import io.restaple.web.sso.EndSignOn;
import io.restaple.web.sso.FinishSignOn;
import io.restaple.web.sso.IdentityProvider;
import io.restaple.web.sso.SsoSettings;
import io.restaple.web.sso.StartSignOn;
import io.restaple.web.status.GetConfig;
import io.restaple.web.status.GetDetectionStatistics;
import io.restaple.web.status.GetHealth;
import io.restaple.web.status.GetOverview;
import io.restaple.web.status.GetQuality;
import io.restaple.work.JobDocuments;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.main.BaseMainSupport;
import org.apache.camel.main.MainListenerSupport;
import org.jdbi.v3.core.Jdbi;
import org.jspecify.annotations.Nullable;

/** The HTTP server, and the beans that the routes of the REST API name. */
final class WebWiring {
  record Config(WebSettings server) {
    static Config from(Options options) {
      return new Config(WebSettings.from(options));
    }
  }

  private final Engine engine;
  private final Service service;
  private final Settings settings;
  private final Jdbi jdbi;
  private final ChannelForm form;

  private WebWiring(Engine engine, Service service) {
    this.engine = engine;
    this.service = service;
    this.settings = engine.settings();
    this.jdbi = service.database().jdbi();
    this.form = ChannelForm.load(service.channels().parser());
  }

  static void wire(Engine engine, Service service) {
    WebWiring wiring = new WebWiring(engine, service);
    Originals originals = engine.own(new Originals(service.batches(), engine.reader()));
    wiring.listen(wiring.access());
    wiring.jobs(originals);
    wiring.reviews(originals);
    wiring.channels();
    wiring.status();
    engine.routes("api");
  }

  private void listen(Gate gate) {
    Path uploads = service.scratch().root().resolve("uploads");
    long limit = settings.read().maxBytes();
    WebServer server =
        engine.bind("webServer", new WebServer(settings.web().server(), gate, uploads, limit));
    engine
        .main()
        .addMainListener(
            new MainListenerSupport() {
              @Override
              public void beforeConfigure(BaseMainSupport main) {
                try {
                  main.getCamelContext().addService(server);
                } catch (Exception e) {
                  throw RuntimeCamelException.wrapRuntimeException(e);
                }
              }
            });
  }

  private Gate access() {
    WebSettings server = settings.web().server();
    ApiTokens tokens = new ApiTokens(jdbi, Clock.systemUTC());
    SsoSettings sso = server.sso();
    if (server.needsTokens() && (sso == null || !sso.roles().grants(Role.ADMIN))) {
      FirstToken.ensure(tokens, settings.home().resolve("data/admin-token"));
    }
    Gate gate = new Gate(tokens, singleSignOn(sso), server.needsTokens(), server.origins());
    bind("getSession", new GetSession());
    bind("signIn", new SignIn(gate));

    bind("listTokens", new ListTokens(tokens));
    bind("createToken", new CreateToken(tokens));
    bind("revokeToken", new RevokeToken(tokens));
    return gate;
  }

  /** Returns the sessions, if single sign-on is on. */
  private @Nullable Sessions singleSignOn(@Nullable SsoSettings sso) {
    bind("getSignInOptions", new GetSignInOptions(sso == null ? null : sso.consoleUrl()));
    if (sso == null) {
      bind("signOut", new SignOut(secret -> Optional.empty()));
      return null;
    }
    Sessions sessions = new Sessions(jdbi, Clock.systemUTC());
    IdentityProvider provider = new IdentityProvider(sso);
    bind("startSignOn", new StartSignOn(sso, provider));
    bind("finishSignOn", new FinishSignOn(sso, provider, sessions));
    bind("signOut", new SignOut(new EndSignOn(provider, sessions)));
    engine.routes("sso");
    return sessions;
  }

  private void jobs(Originals originals) {
    Jobs jobs = service.jobs();
    JobLists lists = new JobLists(jdbi, settings.service().database().isSqlite());
    VisibleJobs visible = new VisibleJobs(lists);
    Path spool = service.scratch().root();
    long limit = settings.read().maxBytes();
    bind("listUploadChannels", new ListUploadChannels(service.channels(), limit));
    bind("uploadFile", new UploadFile(service.channels(), service.uploads(), jobs, limit));
    bind("listJobs", new ListJobs(visible));
    bind("listJobChannels", new ListJobChannels(visible));
    bind("clearJobs", new ClearJobs(service.retention()));
    bind("getJob", new GetJob(visible));
    bind("retryJob", new RetryJob(visible, lists, service.reception(), service.channels()));
    bind("getJobReview", new GetJobReview(visible, new ReviewLists(jdbi, Clock.systemUTC())));
    bind("getJobPageImage", new GetJobPageImage(visible, originals, GetPageImage.PREVIEW_DPI));
    bind(
        "getJobPageThumbnail", new GetJobPageImage(visible, originals, GetPageImage.THUMBNAIL_DPI));
    bind("getPageWords", new GetPageWords(visible, originals));
    bind("downloadOriginal", new DownloadOriginal(visible, jobs));
    bind("reopenJob", new ReopenJob(visible, jobs, service.reviews()));
    bind("getDocuments", new GetDocuments(visible, jobs, new EarlierOutputs(jdbi)));
    JobDocuments documents = new JobDocuments(jobs, service.batches(), engine.reader());
    bind("downloadOutput", new DownloadOutput(visible, jobs, documents, service.scratch()));
    bind("downloadZip", new DownloadZip(visible, jobs, documents, service.scratch()));
    bind(
        "downloadExport",
        new DownloadExport(
            visible,
            jobs,
            originals,
            new ExportedFields(originals, this::extract),
            spool,
            ExtractWiring.embeddings(engine)));
  }

  private void reviews(Originals originals) {
    Jobs jobs = service.jobs();
    ReviewLists lists = new ReviewLists(jdbi, Clock.systemUTC());
    ReviewDetails details = new ReviewDetails(service.reviews(), lists, jobs, service.channels());
    bind("listReviews", new ListReviews(lists));
    bind("countReviews", new CountReviews(lists));
    bind("getReview", new GetReview(details));
    bind("getPageImage", new GetPageImage(lists, jobs, originals, GetPageImage.PREVIEW_DPI));
    bind("getPageThumbnail", new GetPageImage(lists, jobs, originals, GetPageImage.THUMBNAIL_DPI));
    bind("adjustReview", new AdjustReview(details, service.reviews()));
    bind("readFields", new ReadFields(details, originals, service.revisions(), this::extract));
    bind(
        "judgeOrder",
        new JudgeOrder(
            details, originals, open -> engine.request("direct:detect", open, Proposal.class)));
    bind("approveReview", new ApproveReview(details, service.approvals(), jobs));
    bind("rejectReview", new RejectReview(details, service.approvals(), service.jobs()));
    bind("getAlikeQuestions", new GetAlikeQuestions(details, originals));
    bind("checkValue", new CheckValue(details));
    ReviewClaims claims = new ReviewClaims(jdbi, Clock.systemUTC());
    bind("claimNextReview", new ClaimNextReview(claims));
    bind("claimReview", new ClaimReview(details, claims));
    bind("renewClaim", new RenewClaim(details, claims));
    bind("releaseClaim", new ReleaseClaim(details, claims));
    DecisionLists decisions = new DecisionLists(jdbi);
    bind("listDecisions", new ListDecisions(decisions));
    bind("exportDecisions", new ExportDecisions(decisions, service.scratch().root()));
  }

  private Proposal extract(Proposal proposal) {
    return engine.request("direct:extract", proposal, Proposal.class);
  }

  private void channels() {
    Channels channels = service.channels();
    InputRules rules = new InputRules(settings.home(), settings.web().server().channelRoots());
    ChannelEditor editor =
        new ChannelEditor(
            channels,
            form,
            rules,
            settings.service().broker() != null,
            settings.web().server().hostCredentials());
    bind("listChannels", new ListChannels(channels, form));
    bind("getChannel", new GetChannel(channels, form));
    bind(
        "getChannelForm",
        new GetChannelForm(form, settings.install().resolve("channels/mailroom.yaml")));
    bind("createChannel", new CreateChannel(editor, form));
    bind("updateChannel", new UpdateChannel(editor, form));
    bind("testNewChannel", new TestChannel(editor, true));
    bind("testChannel", new TestChannel(editor, false));
    bind("deleteChannel", new DeleteChannel(editor));
    LayoutActions layouts = new LayoutActions(channels, new KnownLayouts(jdbi));
    bind("listLayouts", layouts.list());
    bind("renameLayout", layouts.rename());
    bind("forgetLayout", layouts.forget());
    bind("forgetLayouts", layouts.forgetAll());
  }

  private void status() {
    Statistics statistics = new Statistics(jdbi, Clock.systemUTC());
    bind(
        "getHealth",
        new GetHealth(
            service.dependencies(), settings.service().database(), ModelWiring.status(engine)));
    bind("getConfig", new GetConfig(settings.effective(), service.channels(), form));
    bind("getOverview", new GetOverview(statistics, service.channels()));
    bind("getDetectionStatistics", new GetDetectionStatistics(statistics));
    bind(
        "getQuality",
        new GetQuality(new QualityFigures(jdbi, Clock.systemUTC()), service.channels()));
  }

  private void bind(String name, Action action) {
    engine.bind(name, new ActionProcessor(action));
  }
}
