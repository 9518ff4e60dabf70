package io.restaple.web.access;

import io.restaple.batch.BadInputException;
import io.restaple.disk.WholeFile;
import io.restaple.job.ConflictException;
import io.restaple.web.http.Role;
import java.io.IOException;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes an admin token when tokens are needed and no admin has one. */
public final class FirstToken {
  private static final Logger LOG = LoggerFactory.getLogger(FirstToken.class);
  private static final String NAME = "admin";

  private FirstToken() {}

  /** The token goes into a file that only its owner can read, and never into the log. */
  public static void ensure(ApiTokens tokens, Path file) {
    if (tokens.all().stream().anyMatch(token -> token.role() == Role.ADMIN)) {
      return;
    }
    String secret;
    try {
      secret = tokens.create(NAME, Role.ADMIN);
    } catch (ConflictException e) {
      LOG.info("Made no admin token, as one named {} has appeared", NAME);
      return;
    }
    try {
      WholeFile.editPrivate(file, secret + "\n");
    } catch (IOException e) {
      tokens.revoke(NAME);
      throw new BadInputException("cannot write the first admin token to " + file, e);
    }
    LOG.info("Sign in with the admin token in {}", file);
  }
}
