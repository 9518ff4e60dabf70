package io.restaple.web.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.restaple.disk.Sha256;
import java.security.SecureRandom;
import java.util.Base64;

/** The random texts that tokens and sessions are known by. Only their digests are stored. */
final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Secrets() {}

  static String random(String prefix) {
    byte[] random = new byte[32];
    RANDOM.nextBytes(random);
    return prefix + Base64.getUrlEncoder().withoutPadding().encodeToString(random);
  }

  static String digest(String secret) {
    return Sha256.of(secret.getBytes(UTF_8));
  }
}
