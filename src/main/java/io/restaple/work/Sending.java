package io.restaple.work;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.batch.BadInputException;
import io.restaple.batch.Causes;
import io.restaple.channel.Channel;
import io.restaple.job.Job;
import io.restaple.job.JobStatus;
import io.restaple.job.Jobs;
import io.restaple.job.ReplyAddress;
import io.restaple.job.delivery.Output;
import io.restaple.job.delivery.OutputFolders;
import io.restaple.job.review.Review;
import io.restaple.job.review.Reviews;
import io.restaple.job.store.Scratch;
import io.restaple.job.task.Task;
import io.restaple.job.task.Transitions;
import io.restaple.output.Destination;
import io.restaple.output.Endpoints;
import io.restaple.output.Mails;
import io.restaple.output.OutgoingMessage;
import io.restaple.output.RemoteFolder;
import io.restaple.source.MailSource;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Packs what a task has to send, and notes each message that has arrived. */
public final class Sending {
  private static final Logger LOG = LoggerFactory.getLogger(Sending.class);
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Jobs jobs;
  private final Reviews reviews;
  private final Transitions transitions;
  private final Endpoints endpoints;
  private final Scratch scratch;
  private final JobDocuments documents;
  private final OutputFolders folders;
  private final Revisions revisions;
  private final Superseding superseding;

  public Sending(
      Jobs jobs,
      Reviews reviews,
      Transitions transitions,
      Endpoints endpoints,
      Scratch scratch,
      JobDocuments documents,
      OutputFolders folders,
      Revisions revisions,
      Superseding superseding) {
    this.jobs = jobs;
    this.reviews = reviews;
    this.transitions = transitions;
    this.endpoints = endpoints;
    this.scratch = scratch;
    this.documents = documents;
    this.folders = folders;
    this.revisions = revisions;
    this.superseding = superseding;
  }

  /** Nothing, if the channel has no destination for it, or it tells of a review that is decided. */
  public List<OutgoingMessage> parcels(TaskRun run) throws IOException, MessagingException {
    Destination to = destinationOf(run);
    if (to == null) {
      return List.of();
    }
    if (to instanceof Destination.Folder folder) {
      folders.prepare(folder.path());
    }
    return switch (run.task().kind()) {
      case TELL_REVIEW, TELL_FAILURE -> notice(run, to);
      case TELL_REVISION -> revisionNotices(run, to);
      case TELL_DONE -> doneNotice(run, to);
      default -> to instanceof Destination.Mail mail ? mails(run, mail) : files(run, to);
    };
  }

  public void arrived(TaskRun run, OutgoingMessage message) {
    message.covers().forEach(output -> markSent(run, output));
  }

  public void finish(TaskRun run) {
    if (run.task().kind() == Task.Kind.SEND) {
      superseding.putAway(run);
    } else if (run.task().kind() == Task.Kind.TELL_REVISION) {
      revisions.markTold(run.job());
    }
    transitions.sent(run.task());
    Destination to = destinationOf(run);
    if (to != null) {
      LOG.info("Sent to {}", to.locate(""));
    }
  }

  public void failed(TaskRun run, Exception failure) throws Exception {
    Destination to = destinationOf(run);
    if (to == null || Causes.include(failure, BadInputException.class)) {
      throw failure;
    }
    throw new OutputFailure(to.locate(""), failure);
  }

  private @Nullable Destination destinationOf(TaskRun run) {
    Channel channel = run.channel();
    ReplyAddress reply = run.job().reply();
    return switch (run.task().kind()) {
      case TELL_REVIEW -> reviews.waitsInDoubt(run.job().id()) ? channel.reviewEndpoint() : null;
      case TELL_FAILURE -> channel.failureEndpoint();
      case TELL_REVISION -> channel.revisionEndpoint();
      case TELL_DONE -> channel.doneEndpoint();
      case REPLY ->
          channel.source() instanceof MailSource mailbox && mailbox.reply() != null && reply != null
              ? new Destination.Mail(mailbox.reply(), List.of(reply.address()))
              : null;
      default -> channel.output();
    };
  }

  /** A file that is already there was sent just before a crash; its name was free until then. */
  private List<OutgoingMessage> files(TaskRun run, Destination to) throws IOException {
    List<OutgoingMessage> messages = new ArrayList<>();
    try (RemoteFolder remoteFolder = endpoints.folderOf(to)) {
      for (Output output : unsent(run)) {
        Path file = storedCopy(output);
        OptionalLong there = remoteFolder.sizeOf(output.name());
        boolean moved = !output.path().equals(to.locate(output.name()));
        boolean cutShort =
            to instanceof Destination.Sftp sftp
                && sftp.direct()
                && !moved
                && there.orElse(-1) >= 0
                && there.orElse(-1) < Files.size(file);
        if (there.isEmpty() || cutShort) {
          messages.add(message(run.job(), to, output.name(), file, List.of(output)));
        } else if (there.getAsLong() == Files.size(file) && !moved) {
          markSent(run, output);
        } else {
          throw new IOException("another file is in the way of " + output.name());
        }
      }
    }
    return messages;
  }

  private List<OutgoingMessage> mails(TaskRun run, Destination.Mail via)
      throws IOException, MessagingException {
    Job job = run.job();
    ReplyAddress reply = run.task().kind() == Task.Kind.REPLY ? job.reply() : null;
    int early = revisions.earlyCount(job);
    // A sender has had nothing of an early part, so to them its completion is no revision.
    boolean first = job.revision() == 1 || (reply != null && early > 0);
    List<Output> outputs =
        reply == null
            ? unsent(run)
            : jobs.outputs(job.id()).stream()
                .filter(
                    output -> output.document() && (first || output.revision() == job.revision()))
                .toList();
    Map<Output, Path> attachments = attachmentsOf(run, outputs, reply != null);
    List<Map<Output, Path>> loads = loadsOf(attachments, via.outbox().maxBytes());
    RevisionNotice revised = first ? null : revisions.notice(job, job.revision());
    if (revised != null && revised.added().isEmpty() && loads.isEmpty()) {
      loads.add(Map.of());
    }
    List<OutgoingMessage> messages = new ArrayList<>();
    for (Map<Output, Path> load : loads) {
      Map<String, Path> files = new LinkedHashMap<>();
      load.forEach((output, file) -> files.put(output.name(), file));
      String subject =
          (reply == null ? "Split: " + job.sourceName() : "Re: " + reply.subject())
              + (loads.size() == 1 ? "" : " (" + (messages.size() + 1) + "/" + loads.size() + ")");
      String text = revised == null ? summaryOf(job, reply == null ? early : 0) : revised.text();
      MimeMessage mail =
          Mails.compose(via, subject, text, files, reply == null ? null : reply.messageId());
      messages.add(message(job, via, mail, reply == null ? List.copyOf(load.keySet()) : List.of()));
    }
    return messages;
  }

  private Map<Output, Path> attachmentsOf(TaskRun run, List<Output> outputs, boolean isReply)
      throws IOException {
    Map<Output, Path> contents =
        isReply ? documents.copy(run.job(), outputs, run.own(scratch.open())) : Map.of();
    Map<Output, Path> attachments = new LinkedHashMap<>();
    for (Output output : outputs) {
      Path file = isReply ? contents.get(output) : storedCopy(output);
      if (file == null) {
        throw gone(output);
      }
      attachments.put(output, file);
    }
    return attachments;
  }

  /** The attachments of each mail, in order. */
  private static List<Map<Output, Path>> loadsOf(Map<Output, Path> files, long maxBytes)
      throws IOException {
    List<Map<Output, Path>> loads = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<Output, Path> file : files.entrySet()) {
      long size = Files.size(file.getValue());
      if (loads.isEmpty() || bytes + size > maxBytes) {
        loads.add(new LinkedHashMap<>());
        bytes = 0;
      }
      loads.get(loads.size() - 1).put(file.getKey(), file.getValue());
      bytes += size;
    }
    return loads;
  }

  /** Says how a mail stands to the documents that went out early by the same way. */
  private static String summaryOf(Job job, int early) {
    String note =
        switch (job.ending()) {
          case REVIEW -> " These are the " + early + " that need no review; the rest will follow.";
          case REJECTED -> " The rest of its pages were rejected in review.";
          default -> early == 0 ? "" : " Of those, " + early + " went out before the review.";
        };
    return job.sourceName()
        + " was split into "
        + job.documentCount()
        + (job.documentCount() == 1 ? " document." : " documents.")
        + note
        + "\n\nJob: "
        + job.id()
        + "\n";
  }

  /**
   * A job that is on its way again is told of at its next end. One that was reopened still has its
   * last.
   */
  private List<OutgoingMessage> doneNotice(TaskRun run, Destination to)
      throws IOException, MessagingException {
    Job job = run.job();
    List<Output> outputs = jobs.outputs(job.id());
    JobStatus end = jobs.end(job).orElse(null);
    if (end == null) {
      return List.of();
    }
    DoneNotice notice = DoneNotice.of(job, end, outputs);
    return List.of(
        to instanceof Destination.Mail via
            ? message(
                job,
                via,
                Mails.compose(via, notice.subject(), notice.text(), Map.of(), null),
                List.of())
            : json(
                run,
                to,
                (job.revision() == 1 ? "" : "r" + job.revision() + ".") + notice.event(),
                notice));
  }

  private List<OutgoingMessage> revisionNotices(TaskRun run, Destination to)
      throws IOException, MessagingException {
    Job job = run.job();
    List<OutgoingMessage> messages = new ArrayList<>();
    for (RevisionNotice notice : revisions.untold(job)) {
      if (to instanceof Destination.Mail via) {
        messages.add(
            message(
                job,
                via,
                Mails.compose(via, notice.subject(), notice.text(), Map.of(), null),
                List.of()));
      } else {
        messages.add(json(run, to, "r" + notice.revision() + "." + notice.event(), notice));
      }
    }
    return messages;
  }

  /** Where files are kept, a failure's notice comes with the original. */
  private List<OutgoingMessage> notice(TaskRun run, Destination to)
      throws IOException, MessagingException {
    Job job = run.job();
    boolean failure = run.task().kind() == Task.Kind.TELL_FAILURE;
    UUID review = failure ? null : reviews.ofJob(job.id()).map(Review::id).orElse(null);
    Notice notice = Notice.of((failure ? JobStatus.FAILED : JobStatus.REVIEW).label(), job, review);
    if (to instanceof Destination.Mail via) {
      MimeMessage mail = Mails.compose(via, notice.subject(), notice.text(), Map.of(), null);
      return List.of(message(job, via, mail, List.of()));
    }
    List<OutgoingMessage> messages = new ArrayList<>();
    Optional<Path> original = jobs.original(job.id());
    if (failure && !(to instanceof Destination.Endpoint) && original.isPresent()) {
      String plain = job.sourceName().replaceAll("[^A-Za-z0-9._-]+", "_");
      String name = job.id() + "_" + plain.substring(Math.max(0, plain.length() - 100));
      messages.add(message(job, to, name, original.get(), List.of()));
    }
    messages.add(json(run, to, notice.event(), notice));
    return messages;
  }

  private OutgoingMessage json(TaskRun run, Destination to, String event, Record notice)
      throws IOException {
    Path file = run.own(scratch.open()).newFile();
    JSON.writeValue(file.toFile(), notice);
    return message(run.job(), to, run.job().id() + "." + event + ".json", file, List.of());
  }

  private OutgoingMessage message(
      Job job, Destination to, String name, Path file, List<Output> covers) {
    String key = to instanceof Destination.S3 s3 ? s3.bucket().prefix() + name : name;
    return new OutgoingMessage(
        endpoints.uriOf(to), job.id(), key, Mails.contentTypeOf(name), file.toFile(), covers);
  }

  private OutgoingMessage message(
      Job job, Destination.Mail via, MimeMessage mail, List<Output> covers) {
    return new OutgoingMessage(
        endpoints.uriOf(via), job.id(), "mail.eml", "message/rfc822", mail, covers);
  }

  private List<Output> unsent(TaskRun run) {
    return jobs.outputs(run.job().id()).stream().filter(output -> !output.sent()).toList();
  }

  private Path storedCopy(Output output) throws IOException {
    return jobs.storedCopy(output).orElseThrow(() -> gone(output));
  }

  private static BadInputException gone(Output output) {
    return new BadInputException("the stored copy of " + output.name() + " is gone");
  }

  private void markSent(TaskRun run, Output output) {
    transitions.arrived(run.task(), output, run.channel().output().locate(output.name()));
  }
}
