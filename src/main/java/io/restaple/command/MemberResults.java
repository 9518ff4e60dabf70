package io.restaple.command;

import io.restaple.batch.ModelUsage;
import io.restaple.batch.RemovedPage;
import io.restaple.unpack.Contents;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Makes one result of those of an archive's members, since scripts expect a line for each input.
 * Its pages are counted on from one member to the next, as if the members were one batch.
 */
final class MemberResults {
  private final List<SplitResult.Part> parts = new ArrayList<>();
  private final List<RemovedPage> removed = new ArrayList<>();
  private final List<SplitResult.PageVerdict> verdicts = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> exports = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();
  private ModelUsage usage = ModelUsage.NONE;
  private int pages;

  private MemberResults() {}

  static SplitResult sum(String source, List<SplitResult> members, Contents contents) {
    MemberResults all = new MemberResults();
    members.forEach(member -> all.add(member, member.source().substring(source.length() + 1)));
    all.errors.addAll(contents.problems());
    boolean review = members.stream().anyMatch(each -> each.status().equals(SplitResult.REVIEW));
    String status = review ? SplitResult.REVIEW : SplitResult.AUTOMATIC;
    return new SplitResult(
        source,
        all.errors.isEmpty() ? status : SplitResult.FAILED,
        all.pages,
        members.stream().mapToDouble(SplitResult::confidence).min().orElse(0),
        all.errors.isEmpty() ? null : String.join("; ", all.errors),
        all.parts,
        all.removed,
        all.verdicts,
        all.doubts,
        all.warnings,
        Stream.of("fallback", "model", "local")
            .filter(way -> members.stream().anyMatch(each -> way.equals(each.detectionMethod())))
            .findFirst()
            .orElse(null),
        all.usage,
        all.exports,
        members,
        contents.leftOut());
  }

  private void add(SplitResult member, String name) {
    int before = pages;
    for (SplitResult.Part part : member.documents()) {
      parts.add(
          new SplitResult.Part(
              before + part.firstPage(),
              before + part.lastPage(),
              part.pages().stream().map(page -> before + page).toList(),
              part.type(),
              part.confidence(),
              part.reason(),
              part.fields(),
              part.warnings(),
              part.file(),
              part.held()));
    }
    for (RemovedPage gone : member.removedPages()) {
      removed.add(new RemovedPage(before + gone.page(), gone.reason()));
    }
    for (SplitResult.PageVerdict each : member.verdicts()) {
      verdicts.add(
          new SplitResult.PageVerdict(
              before + each.page(), each.starts(), each.confidence(), each.reason()));
    }
    member.doubts().forEach(doubt -> doubts.add(name + ": " + doubt));
    member.warnings().forEach(warning -> warnings.add(name + ": " + warning));
    exports.addAll(member.exports());
    if (member.error() != null) {
      errors.add(name + ": " + member.error());
    }
    usage = usage.plus(member.modelUsage());
    pages += member.pageCount();
  }
}
