package io.restaple.web.sso;

import io.restaple.config.Options;
import io.restaple.web.http.Role;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Which groups give which role.
 *
 * @param claims those that hold a person's groups; a dot leads into a nested claim
 */
public record RoleRules(List<String> claims, Map<Role, List<String>> groups) {
  static RoleRules from(Options options) {
    Map<Role, List<String>> groups = new EnumMap<>(Role.class);
    for (Role role : Role.values()) {
      groups.put(role, options.list("sso.roles." + role.label()));
    }
    return new RoleRules(
        List.of(options.text("sso.groups_claim", "groups").split("[,\\s]+")), groups);
  }

  /** Whether any group gives this role. */
  public boolean grants(Role role) {
    return !groups.getOrDefault(role, List.of()).isEmpty();
  }

  /** The role that allows all that a person's groups allow. */
  Optional<Role> roleOf(Map<String, Object> person) {
    List<String> own = groupsOf(person);
    List<Role> held =
        Stream.of(Role.values())
            .filter(role -> groups.getOrDefault(role, List.of()).stream().anyMatch(own::contains))
            .toList();
    if (!held.contains(Role.ADMIN) && held.containsAll(List.of(Role.UPLOADER, Role.REVIEWER))) {
      return Optional.of(Role.CLERK);
    }
    return held.stream().max(Comparator.naturalOrder());
  }

  /** An address counts only if the provider vouches for it: at many, anybody can type one in. */
  List<String> groupsOf(Map<String, Object> person) {
    boolean verified = String.valueOf(person.get("email_verified")).equals("true");
    return claims.stream()
        .filter(claim -> verified || !claim.equals("email"))
        .flatMap(claim -> values(person, claim))
        .toList();
  }

  private static Stream<String> values(Map<?, ?> claims, String name) {
    Object value = claims.get(name);
    String[] path = name.split("\\.", 2);
    if (value == null && path.length == 2 && claims.get(path[0]) instanceof Map<?, ?> inner) {
      return values(inner, path[1]);
    }
    return value instanceof List<?> list
        ? list.stream().map(String::valueOf)
        : Stream.ofNullable(value).map(String::valueOf);
  }
}
