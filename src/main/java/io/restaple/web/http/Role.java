package io.restaple.web.http;

import com.fasterxml.jackson.annotation.JsonValue;
import io.restaple.batch.BadInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;

/** What a token is for. An admin may do whatever the other two may. */
public enum Role {
  UPLOADER,
  REVIEWER,
  ADMIN;

  public static final Set<Role> ANY = Set.of(values());
  public static final Set<Role> UPLOADERS = Set.of(UPLOADER, ADMIN);
  public static final Set<Role> REVIEWERS = Set.of(REVIEWER, ADMIN);
  public static final Set<Role> ADMINS = Set.of(ADMIN);

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * The role with this label.
   *
   * @throws BadInputException if there is none
   */
  public static Role of(String label) {
    return Arrays.stream(values())
        .filter(role -> role.label().equals(label))
        .findFirst()
        .orElseThrow(() -> new BadInputException("role must be uploader, reviewer or admin"));
  }
}
