package io.restaple.memory;

import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A page of the batch at hand, which is compared with the memory only when that is asked for. */
final class SeenPage {
  private final Pages pages;
  private final int number;
  private final Memory memory;
  private @Nullable Page page;
  private @Nullable Fingerprint print;
  private @Nullable List<Lesson> near;

  SeenPage(Pages pages, int number, Memory memory) {
    this.pages = pages;
    this.number = number;
    this.memory = memory;
  }

  Memory memory() {
    return memory;
  }

  Page page() {
    if (page == null) {
      page = pages.glance(number);
    }
    return page;
  }

  Fingerprint print() {
    if (print == null) {
      print = Fingerprint.of(page());
    }
    return print;
  }

  List<Lesson> near() {
    if (near == null) {
      near = memory.near(print()).stream().filter(this::isNear).toList();
    }
    return near;
  }

  private boolean isNear(Lesson lesson) {
    for (int i = 0; i < lesson.pages().size(); i++) {
      if (likeness(lesson, i) > Votes.STRANGER) {
        return true;
      }
    }
    return false;
  }

  /** Whether people have overruled a sure verdict on a page that is anything like this one. */
  boolean wasOverruled() {
    return memory.overruled().stream().anyMatch(known -> print().likeness(known) > Votes.STRANGER);
  }

  /** To the page at an index of a lesson. */
  double likeness(Lesson lesson, int index) {
    return print().likeness(lesson.pages().get(index).print());
  }

  /** Likewise, but 0 unless it may be a page of that layout. */
  double match(Lesson lesson, int index) {
    double likeness = likeness(lesson, index);
    return likeness > Votes.STRANGER && likeness >= memory.floor(lesson, index) ? likeness : 0;
  }
}
