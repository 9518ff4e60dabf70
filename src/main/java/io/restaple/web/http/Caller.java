package io.restaple.web.http;

/**
 * Who makes a call.
 *
 * @param signedIn whether they showed a token
 */
public record Caller(String name, Role role, boolean signedIn) {
  /** Anyone on this computer, while no token is asked for. */
  public static final Caller LOCAL = new Caller("local", Role.ADMIN, false);

  /** The key under which a request's context holds its caller. */
  public static final String KEY = "restaple.caller";
}
