package io.restaple.detect;

import io.restaple.batch.Batch;
import io.restaple.batch.CutRules;
import io.restaple.batch.Judged;
import io.restaple.batch.OpenBatch;
import io.restaple.detect.model.DetectorModel;
import io.restaple.detect.model.ModelFile;
import io.restaple.detect.text.Lexicon;
import java.nio.file.Files;
import java.nio.file.Path;

/** The built-in detector. It needs no key, no network and no GPU. */
public final class Detector {
  private final Path models;
  private final boolean readAll;

  /**
   * Makes a detector.
   *
   * @param models the folder of the models that channels learned from their reviews
   * @param readAll reads every scanned page in full, and not only the doubtful ones
   */
  public Detector(Path models, boolean readAll) {
    this.models = models;
    this.readAll = readAll;
  }

  /** Loads the word lists and the shipped model, which the first batch would otherwise wait for. */
  public static void load() {
    Lexicon.builtIn();
    ModelFile.shipped();
  }

  public Glances begin(OpenBatch open) {
    return new Glances(open);
  }

  /** Takes the cues from one page. */
  public void note(Glances glances, int page) {
    glances.note(page);
  }

  /** Forms a first opinion, once every page is noted. */
  public Survey survey(Glances glances) {
    Batch batch = glances.open().batch();
    return new Survey(glances, modelOf(batch.channel(), batch.rules().cuts()), readAll);
  }

  /** Gives the final verdicts, once the unsure pages have been read in full. */
  public Judged judge(Survey survey) {
    return survey.judge();
  }

  /**
   * The model that the channel names, or else the one it learned, or else the shipped one. Files
   * are read anew each time, so training takes effect without a restart.
   */
  public DetectorModel modelOf(String channel, CutRules rules) {
    if (rules.model() != null) {
      return ModelFile.read(rules.model());
    }
    return Files.exists(learnedBy(channel))
        ? ModelFile.read(learnedBy(channel))
        : ModelFile.shipped();
  }

  /** Whether the model in use is the one that the channel learned from its reviews. */
  public boolean isTrainedOnReviews(String channel, CutRules rules) {
    return (rules.model() == null || rules.model().equals(learnedBy(channel)))
        && Files.exists(learnedBy(channel));
  }

  /** Where the model is kept that a channel learned from its reviews. */
  public Path learnedBy(String channel) {
    return models.resolve(channel.replaceAll("[^\\w-]", "_") + ".model");
  }
}
