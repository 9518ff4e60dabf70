package io.restaple.job.store;

import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Jdbi;

/** The last good text of every channel file, and which of them this node has in its folder. */
public final class ChannelTexts {
  /** A channel file as it was last accepted, by whichever node. */
  public record Text(String name, String content, boolean deleted, long version) {}

  /**
   * What this node's folder held when it was last compared.
   *
   * @param digest of the file, or empty if there was none
   */
  public record Copy(String name, String digest, long version) {}

  private final Jdbi jdbi;
  private final String node;

  public ChannelTexts(Jdbi jdbi, String node) {
    this.jdbi = jdbi;
    this.node = node;
  }

  public List<Text> all() {
    return jdbi.withHandle(
        h ->
            h.select("SELECT name, content, is_deleted AS deleted, version FROM channel_files")
                .mapTo(Text.class)
                .list());
  }

  public Optional<Text> find(String name) {
    return all().stream().filter(text -> text.name().equals(name)).findFirst();
  }

  /** Stores a new version and returns it. */
  public Text publish(String name, String content, boolean deleted) {
    String sql =
        """
        INSERT INTO channel_files (name, content, is_deleted, version) VALUES (?, ?, ?, 1)
        ON CONFLICT (name) DO UPDATE SET content = excluded.content,
          is_deleted = excluded.is_deleted, version = channel_files.version + 1
        RETURNING version
        """;
    long version =
        jdbi.withHandle(h -> h.select(sql, name, content, deleted).mapTo(long.class).one());
    return new Text(name, content, deleted, version);
  }

  public List<Copy> copies() {
    return jdbi.withHandle(
        h ->
            h.select("SELECT name, digest, version FROM channel_copies WHERE node = ?", node)
                .mapTo(Copy.class)
                .list());
  }

  /** Makes this node a newcomer, whose files are not taken for edits. */
  public void forgetCopies() {
    jdbi.useHandle(h -> h.execute("DELETE FROM channel_copies WHERE node = ?", node));
  }

  public void note(Copy copy) {
    String sql =
        """
        INSERT INTO channel_copies (node, name, digest, version) VALUES (?, ?, ?, ?)
        ON CONFLICT (node, name) DO UPDATE SET digest = excluded.digest, version = excluded.version
        """;
    jdbi.useHandle(h -> h.execute(sql, node, copy.name(), copy.digest(), copy.version()));
  }
}
