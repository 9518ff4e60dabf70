package io.restaple.memory;

import io.restaple.batch.Document;
import io.restaple.batch.Field;
import io.restaple.batch.OpenBatch;
import io.restaple.batch.Outcome;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import io.restaple.batch.SplitRules;
import io.restaple.batch.Stake;
import io.restaple.batch.TypeGuess;
import io.restaple.batch.Verdict;
import io.restaple.detect.Stakes;
import io.restaple.extract.rule.RuleReader;
import io.restaple.extract.text.Dates;
import io.restaple.extract.text.Layout;
import io.restaple.memory.Lesson.Identity;
import io.restaple.memory.Lesson.Taught;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes the lessons of one decided batch. */
public final class Teaching {
  private static final int PAGES_KEPT = 8;
  private static final int MOST_LESSONS = 2000;
  private static final double MODEL_SURE = 0.9;
  private static final int LONGEST_NAME = 500;

  private final Pages pages;
  private final SplitRules rules;
  private final Outcome proposed;
  private final Outcome decided;
  private final boolean approved;
  private final Map<Integer, Grade> grades = new HashMap<>();

  /**
   * Takes a batch as it was proposed and as it was delivered.
   *
   * @param approved whether a person approved it; otherwise only a model's sure answers teach
   */
  public Teaching(OpenBatch open, Outcome proposed, Outcome decided, boolean approved) {
    this.pages = open.pages();
    this.rules = open.batch().rules();
    this.proposed = proposed;
    this.decided = decided;
    this.approved = approved;
    Predicate<Stake> wrong = Stake.wrongIn(proposed.split(), decided.split().files());
    Stakes.of(proposed, rules).stream()
        .filter(stake -> stake.kind() == Stake.Kind.DECISION && stake.page() > 0)
        .forEach(stake -> grades.put(stake.page(), gradeOf(stake, wrong.test(stake))));
  }

  private Grade gradeOf(Stake decision, boolean changed) {
    Verdict verdict = proposed.verdicts().get(decision.page() - 1);
    if (!approved) {
      return verdict.basis() == Verdict.Basis.MODEL && verdict.confidence() >= MODEL_SURE
          ? Grade.MODEL
          : Grade.UNSEEN;
    }
    if (decision.sureness() < rules.review().asksBelow()) {
      return changed ? Grade.CORRECTED : Grade.ANSWERED;
    }
    return changed ? Grade.OVERRULED : Grade.APPROVED;
  }

  /** The lessons, each in the layout of the memory that it belongs to, or else in a new one. */
  public List<Lesson> lessons(Memory memory, Instant at) {
    List<Lesson> lessons = new ArrayList<>();
    List<Document> documents = decided.split().documents();
    for (int i = 0; i < documents.size() && lessons.size() < MOST_LESSONS; i++) {
      Document document = documents.get(i);
      List<Integer> own = ownPages(document);
      if (own.isEmpty() || !(approved || isJudgedByModel(document, own))) {
        continue;
      }
      List<Taught> taught =
          IntStream.range(0, own.size())
              .filter(place -> place < PAGES_KEPT - 1 || place == own.size() - 1)
              .mapToObj(own::get)
              .map(page -> new Taught(Fingerprint.of(pages.glance(page)), gradeAt(page)))
              .toList();
      Fingerprint first = taught.get(0).print();
      Identity identity = identityOf(document, pages.glance(own.get(0)), first);
      UUID layout =
          layoutOf(
              first,
              identity,
              Stream.concat(
                  memory.near(first).stream(),
                  lessons.stream().skip(Math.max(0, lessons.size() - 200))));
      Grade ending = gradeAt(i + 1 < documents.size() ? documents.get(i + 1).opening() : 0);
      lessons.add(
          new Lesson(
              UUID.randomUUID(),
              layout,
              at,
              own.get(0),
              own.size(),
              taught,
              ending,
              identity,
              placesIn(document, own)));
    }
    return lessons;
  }

  private Grade gradeAt(int page) {
    return grades.getOrDefault(page, approved ? Grade.APPROVED : Grade.UNSEEN);
  }

  /**
   * Under trigger types a file also holds documents that no reviewer saw apart. They teach nothing.
   */
  private List<Integer> ownPages(Document document) {
    List<Integer> inked = Recall.inked(pages, decided.split().pagesOf(document));
    Set<String> triggers = rules.triggerTypes();
    return inked.stream()
        .takeWhile(
            page -> {
              Verdict verdict = proposed.verdicts().get(page - 1);
              return triggers.isEmpty()
                  || page.equals(inked.get(0))
                  || !verdict.starts()
                  || triggers.contains(verdict.type().name());
            })
        .toList();
  }

  private boolean isJudgedByModel(Document document, List<Integer> own) {
    return document.confidence() >= rules.review().asksBelow()
        && (isTypedByModel(own.get(0))
            || own.stream().anyMatch(page -> gradeAt(page) == Grade.MODEL));
  }

  private boolean isTypedByModel(int page) {
    TypeGuess type = proposed.verdicts().get(page - 1).type();
    return type.source() == TypeGuess.Source.MODEL && type.confidence() >= MODEL_SURE;
  }

  private Identity identityOf(Document document, Page first, Fingerprint print) {
    String type = document.type();
    String guess = Kinds.guessOf(first);
    if (!approved) {
      return new Identity(
          type,
          isTypedByModel(first.number()) ? Grade.MODEL : Grade.UNSEEN,
          guess,
          "",
          Grade.UNSEEN,
          List.of());
    }

    boolean renamed = !type.equals(proposed.verdicts().get(first.number() - 1).type().name());
    Grade typeGrade =
        type.equals(TypeGuess.UNKNOWN) ? Grade.UNSEEN : renamed ? Grade.CORRECTED : Grade.APPROVED;
    Field issuer = document.extraction().fields().get(Recall.ISSUER);
    if (issuer == null
        || !(issuer.usable() || issuer.corrected())
        || issuer.value().length() > LONGEST_NAME) {
      return new Identity(type, typeGrade, guess, "", Grade.UNSEEN, List.of());
    }
    return new Identity(
        type,
        typeGrade,
        guess,
        issuer.value(),
        issuer.corrected() ? Grade.CORRECTED : Grade.APPROVED,
        nameBits(issuer.value(), type, first, print));
  }

  /** From the reviewer's spelling if the page has that, or else from the name that a rule finds. */
  private List<Integer> nameBits(String spelled, String type, Page first, Fingerprint print) {
    Layout layout = Layout.of(List.of(first));
    Supplier<String> read =
        () ->
            Optional.ofNullable(
                    new RuleReader(
                            layout, new Dates(layout, rules.fields().locale()), rules.fields())
                        .builtIn(type)
                        .get(Recall.ISSUER))
                .filter(Field::usable)
                .map(Field::value)
                .orElse("");
    return Stream.<Supplier<String>>of(() -> spelled, read)
        .map(name -> Fingerprint.bitsOf(name.get()))
        .filter(
            bits ->
                bits.size() >= 4 && bits.stream().filter(print::has).count() >= 0.8 * bits.size())
        .findFirst()
        .orElse(List.of())
        .stream()
        .filter(print::has)
        .toList();
  }

  private static UUID layoutOf(Fingerprint first, Identity identity, Stream<Lesson> known) {
    return known
        .filter(
            lesson -> {
              Identity other = lesson.identity();
              double likeness = first.likeness(lesson.first());
              boolean sameKind =
                  other.type().equals(identity.type())
                      || (likeness >= 0.5 && other.guess().equals(identity.guess()));
              boolean sameIssuer =
                  other.issuer().equalsIgnoreCase(identity.issuer()) || other.isNamedOn(first, 0.8);
              boolean named =
                  !other.issuer().isEmpty() && other.issuer().equalsIgnoreCase(identity.issuer());
              return likeness >= (named ? Votes.STRANGER : Votes.FAMILIAR)
                  && sameKind
                  && sameIssuer;
            })
        .max(Comparator.comparingDouble(lesson -> first.likeness(lesson.first())))
        .map(Lesson::layout)
        .orElseGet(UUID::randomUUID);
  }

  private List<FieldPlace> placesIn(Document document, List<Integer> own) {
    FieldPlaces places = new FieldPlaces(pages, own, rules.fields());
    return document.extraction().fields().entrySet().stream()
        .filter(
            each ->
                each.getValue().corrected()
                    && each.getValue().usable()
                    && !each.getKey().equals(Recall.ISSUER))
        .limit(50)
        .flatMap(each -> places.find(each.getKey(), each.getValue()).stream())
        .toList();
  }
}
