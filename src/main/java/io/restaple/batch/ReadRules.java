package io.restaple.batch;

import java.util.List;

/**
 * How a channel's files are opened.
 *
 * @param passwords tried in order on an encrypted PDF
 */
public record ReadRules(List<String> passwords) {

  @Override
  public String toString() {
    return "ReadRules[" + passwords.size() + " passwords]";
  }
}
