package io.restaple.detect;

import io.restaple.batch.Judged;
import io.restaple.batch.ModelUsage;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Page;
import io.restaple.batch.RemovedPage;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.batch.Verdict.Basis;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Judges every page from its printed number, its identifier and its heading. */
public final class Detector {
  private static final Pattern NUMBER = Pattern.compile("page (\\d{1,4}) ?(?:of|/) ?(\\d{1,4})");
  private static final Pattern IDENTIFIER =
      Pattern.compile("(?:invoice|order|account) (?:no|number)\\W*(\\S*\\d\\S*)");
  private static final Pattern HEADING =
      Pattern.compile(
          "(?m)^(invoice|credit note|purchase order|delivery note|proof of delivery|receipt)$");

  public Judged judge(OpenBatch open) {
    List<Verdict> verdicts = new ArrayList<>();
    List<RemovedPage> removed = new ArrayList<>();
    List<String> doubts = new ArrayList<>();
    String before = null;
    for (int number : open.pages().numbers()) {
      Page page = open.pages().glance(number);
      if (page.fault() != null) {
        doubts.add("page " + number + " could not be read: " + page.fault());
      }
      if (page.blank()) {
        verdicts.add(verdict(number, false, 1, "", "blank page", Basis.CERTAIN));
        if (open.batch().rules().write().removeBlankPages()) {
          removed.add(new RemovedPage(number, RemovedPage.BLANK));
        }
      } else {
        String text = page.text().toLowerCase(Locale.ROOT);
        verdicts.add(
            before == null
                ? verdict(number, true, 1, text, "first page", Basis.CERTAIN)
                : weigh(number, before, text));
        before = text;
      }
    }
    if (before == null) {
      removed.clear();
      verdicts.set(0, verdict(1, true, 0, "", "every page is blank", Basis.LOCAL));
    }
    return new Judged(open.batch(), open.pages(), verdicts, removed, doubts, ModelUsage.NONE);
  }

  private static Verdict weigh(int page, String before, String text) {
    Matcher number = NUMBER.matcher(text);
    if (number.find()) {
      String reason = "numbered " + number.group(1) + " of " + number.group(2);
      return verdict(page, number.group(1).equals("1"), 0.98, text, reason, Basis.SEQUENCE);
    }
    Matcher was = IDENTIFIER.matcher(before);
    Matcher is = IDENTIFIER.matcher(text);
    if (was.find() && is.find()) {
      boolean changed = !was.group(1).equals(is.group(1));
      String reason = changed ? "the number changes" : "same number as the page before";
      return verdict(page, changed, 0.9, text, reason, Basis.LOCAL);
    }
    boolean heading = HEADING.matcher(text).find();
    String reason = heading ? "has a heading" : "no sign of a new document";
    return verdict(page, heading, heading ? 0.85 : 0.6, text, reason, Basis.LOCAL);
  }

  private static Verdict verdict(
      int page, boolean starts, double confidence, String text, String reason, Basis basis) {
    Matcher heading = HEADING.matcher(text);
    TypeGuess type =
        heading.find()
            ? TypeGuess.of(heading.group(1).replace(' ', '_'), 0.95)
            : TypeGuess.of(TypeGuess.UNKNOWN, 0.5);
    return new Verdict(page, starts, confidence, type, reason, basis);
  }
}
