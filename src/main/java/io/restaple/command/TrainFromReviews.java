package io.restaple.command;

import io.restaple.batch.BadInputException;
import io.restaple.batch.Outcome;
import io.restaple.batch.SplitRules;
import io.restaple.detect.Detector;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.model.ModelFile;
import io.restaple.job.Job;
import io.restaple.train.Adaptation;
import io.restaple.train.Corpus;
import io.restaple.train.Scores;
import io.restaple.train.Truth;
import io.restaple.wiring.ServeStore;
import io.restaple.wiring.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Teaches a channel its approved splits, and keeps the result only if it is no worse. */
record TrainFromReviews(Console console, Settings settings, String channel, SplitRules rules) {
  private static final int FEWEST = 4;
  private static final int MOST = 500;
  private static final int MOST_PAGES = 5000;
  private static final String NEWEST =
      """
      SELECT * FROM jobs WHERE channel = ? AND status = 'approved' AND original_kept = 1
      ORDER BY created_at DESC, id LIMIT ?
      """;

  void run() {
    Detector detector = settings.detect().detector();
    DetectorModel before = detector.modelOf(channel, rules.cuts());
    Corpus learned = Corpus.ofChannel();
    Corpus held = Corpus.ofChannel();
    try (ServeStore store = ServeStore.open(settings)) {
      List<Job> jobs = approved(store);
      int heldBack = (jobs.size() + 3) / 4;
      console
          .out()
          .println(
              "Learning from %s approved batches of %s; the newest %s held back."
                  .formatted(
                      jobs.size() - heldBack,
                      channel,
                      heldBack == 1 ? "one is" : heldBack + " are"));
      try (EvalRun run = new EvalRun(console, settings, store.readings(), channel, rules)) {
        for (int i = 0; i < jobs.size(); i++) {
          add(store, run, jobs.get(i), i < jobs.size() - heldBack ? learned : held);
        }
      }
    }
    if (learned.documents() == 0 || held.documents() == 0) {
      throw new BadInputException(
          "too few of the approved batches of " + channel + " can still be read");
    }
    DetectorModel after = Adaptation.of(ModelFile.shipped(), learned);
    if (isNoWorse(Adaptation.score(before, held), Adaptation.score(after, held))) {
      keep(after, detector.learnedBy(channel));
    } else {
      console.out().println("The new model is worse, so it was not kept.");
    }
  }

  /**
   * Oldest first. A file that came twice counts once, or it could be both learned and held back.
   */
  private List<Job> approved(ServeStore store) {
    List<Job> jobs = new ArrayList<>();
    Set<String> files = new HashSet<>();
    int pages = 0;
    for (Job job :
        store
            .database()
            .jdbi()
            .withHandle(h -> h.select(NEWEST, channel, MOST).mapTo(Job.class).list())) {
      if ((pages < MOST_PAGES || jobs.size() < FEWEST) && files.add(job.sha256())) {
        jobs.add(job);
        pages += job.pageCount();
      }
    }
    if (jobs.size() < FEWEST) {
      throw new BadInputException(
          "learning needs at least %s different approved batches whose originals are still kept; %s has %s"
              .formatted(FEWEST, channel, jobs.size()));
    }
    Collections.reverse(jobs);
    return jobs;
  }

  private void add(ServeStore store, EvalRun run, Job job, Corpus corpus) {
    try {
      Path file =
          store
              .jobs()
              .original(job.id())
              .orElseThrow(() -> new BadInputException("its original is gone"));
      Outcome outcome =
          store
              .jobs()
              .outcome(job.id())
              .orElseThrow(() -> new BadInputException("its split is gone"));
      if (!outcome.split().keepsScannedOrder()) {
        throw new BadInputException("its pages were not scanned in order");
      }
      run.addTo(
          corpus, channel, job.id().toString(), file, Truth.of(outcome, rules.triggerTypes()));
    } catch (BadInputException | IOException e) {
      console.err().println("warning: job " + job.id() + " is left out: " + e.getMessage());
    }
  }

  private boolean isNoWorse(Scores before, Scores after) {
    // A channel that reviews everything has no threshold of its own to be judged at.
    double level = rules.review().asksBelow();
    console
        .out()
        .println(
            "\n        Cut F1   Wrong pages   Automatic at "
                + level
                + "   Wrong and automatic   Types right");
    print("Before", before, level);
    print("After", after, level);
    console.out().println();
    return after.cutF1() >= before.cutF1()
        && after.typeAccuracy() >= before.typeAccuracy()
        && after.wrongPages() <= before.wrongPages()
        && after.at(level).wrongAutomatic() <= before.at(level).wrongAutomatic();
  }

  private void print(String name, Scores scores, double level) {
    Scores.AtThreshold at = scores.at(level);
    console
        .out()
        .println(
            String.format(
                Locale.ROOT,
                "%-7s %6.3f   %11s   %16s   %19d   %11.3f",
                name,
                scores.cutF1(),
                scores.wrongPages() + " of " + scores.pages(),
                at.automatic() + " of " + scores.results().size(),
                at.wrongAutomatic(),
                scores.typeAccuracy()));
  }

  private void keep(DetectorModel model, Path file) {
    ModelFile.write(model.lessons(), file);
    Path named = rules.cuts().model();
    console.out().println("Kept the new model as " + file);
    console
        .out()
        .println(
            named == null || named.equals(file)
                ? "The channel uses it from its next batch on. Delete the file to go back."
                : "The channel will use it once you remove its parameter detector_model.");
  }
}
