package io.restaple.channel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import io.restaple.batch.BadInputException;
import io.restaple.config.TextFile;
import io.restaple.disk.Sha256;
import io.restaple.disk.WholeFile;
import io.restaple.job.store.ChannelTexts;
import io.restaple.job.store.ChannelTexts.Copy;
import io.restaple.job.store.ChannelTexts.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a channel's file and its last good text in the database alike. A good edit goes into the
 * database; in a cluster, another node's edit comes back into the file. A node that is new to a
 * cluster takes the cluster's version.
 */
public final class ChannelSync {
  /** Whose word counts. */
  public enum Mode {
    /** One process, whose files the console may edit. */
    SINGLE,
    /** The latest edit on any node. */
    CLUSTER,
    /** Each node's own files, which are never written. */
    FILES;

    public static Mode of(boolean fromFiles, boolean clustered) {
      return fromFiles ? FILES : clustered ? CLUSTER : SINGLE;
    }
  }

  private static final Logger LOG = LoggerFactory.getLogger(ChannelSync.class);

  /**
   * The result of one comparison.
   *
   * @param text the version that is to run
   * @param error why the file is not that version
   */
  record Result(@Nullable Text text, @Nullable String error) {}

  private final ChannelTexts texts;
  private final Mode mode;

  ChannelSync(ChannelTexts texts, Mode mode) {
    this.texts = texts;
    this.mode = mode;
  }

  /**
   * Compares one file. An edit counts once {@code accept} has taken it without throwing.
   *
   * @param starting a file that a node lacks as it starts is not deleted from the whole cluster
   */
  Result compare(
      Path file,
      @Nullable Text text,
      @Nullable Copy noted,
      boolean starting,
      Consumer<String> accept) {
    if (!Files.isDirectory(file.resolveSibling(""))) {
      boolean inUse = text != null && !text.deleted();
      return new Result(text, inUse ? file + ": its folder is missing" : null);
    }
    if (mode == Mode.FILES) {
      return obey(file, text, noted, accept);
    }
    boolean lost = mode == Mode.CLUSTER && starting && !Files.exists(file);
    return reconcile(file, text, lost ? null : noted, accept);
  }

  /**
   * The database only hears of this node's changes, for the jobs of a deleted channel and as the
   * last good version. So nodes that differ during a roll-out do not overwrite it in turns.
   */
  private Result obey(
      Path file, @Nullable Text text, @Nullable Copy copy, Consumer<String> accept) {
    String name = ChannelFile.nameOf(file);
    try {
      String content = Files.exists(file) ? TextFile.read(file) : null;
      if (copy == null || !copy.digest().equals(digest(content))) {
        if (content != null) {
          accept.accept(content);
        }
        publish(name, content, text);
      }
      return new Result(content == null ? null : new Text(name, content, false, 0), null);
    } catch (BadInputException e) {
      return new Result(text, e.getMessage());
    }
  }

  private Result reconcile(
      Path file, @Nullable Text text, @Nullable Copy copy, Consumer<String> accept) {
    boolean clustered = mode == Mode.CLUSTER;
    String name = ChannelFile.nameOf(file);
    String error = null;
    try {
      String content = Files.exists(file) ? TextFile.read(file) : null;
      boolean edited =
          copy == null ? text == null || !clustered : !copy.digest().equals(digest(content));
      if (edited) {
        if (content != null) {
          accept.accept(content);
        }
        return new Result(publish(name, content, text), null);
      }
    } catch (BadInputException e) {
      error = e.getMessage();
    }
    if (clustered && text != null && (copy == null || text.version() > copy.version())) {
      String content = text.deleted() ? null : text.content();
      try {
        overwrite(file, content, copy == null || error != null);
        texts.note(new Copy(name, digest(content), text.version()));
        return new Result(text, null);
      } catch (IOException | UncheckedIOException e) {
        LOG.debug("Could not update {}", file, e);
        error =
            file
                + ": the cluster has another version, which cannot be written here; to let the files win, set channels.from_files";
      }
    }
    return new Result(text, error);
  }

  private @Nullable Text publish(String name, @Nullable String content, @Nullable Text old) {
    Text text = old;
    if (content == null && old != null && !old.deleted()) {
      text = texts.publish(name, old.content(), true);
    } else if (content != null
        && (old == null || old.deleted() || !old.content().equals(content))) {
      text = texts.publish(name, content, false);
    }
    if (text != null) {
      texts.note(new Copy(name, digest(content), text.version()));
    }
    return text;
  }

  private static void overwrite(Path file, @Nullable String content, boolean keepOld)
      throws IOException {
    byte[] bytes = content == null ? new byte[0] : content.getBytes(UTF_8);
    if (content != null && Files.exists(file) && Sha256.of(file).equals(Sha256.of(bytes))) {
      return;
    }
    if (keepOld && Files.exists(file)) {
      Path old = file.resolveSibling(file.getFileName() + ".replaced");
      Files.copy(file, old, REPLACE_EXISTING);
      LOG.warn("The cluster has another version of {}; this node's is now {}", file, old);
    }
    if (content != null) {
      WholeFile.edit(file, content);
    } else if (Files.exists(file)) {
      Files.deleteIfExists(file);
    }
  }

  private static String digest(@Nullable String content) {
    return content == null ? "" : Sha256.of(content.getBytes(UTF_8));
  }
}
