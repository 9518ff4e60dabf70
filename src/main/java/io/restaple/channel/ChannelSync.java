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
final class ChannelSync {
  private static final Logger LOG = LoggerFactory.getLogger(ChannelSync.class);

  /**
   * The result of one comparison.
   *
   * @param text the version that is to run
   * @param error why the file is not that version
   */
  record Result(@Nullable Text text, @Nullable String error) {}

  private final ChannelTexts texts;
  private final boolean clustered;

  ChannelSync(ChannelTexts texts, boolean clustered) {
    this.texts = texts;
    this.clustered = clustered;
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
    boolean lost = clustered && starting && !Files.exists(file);
    return reconcile(file, text, lost ? null : noted, accept);
  }

  private Result reconcile(
      Path file, @Nullable Text text, @Nullable Copy copy, Consumer<String> accept) {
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
        // With a read-only folder the cluster's version runs all the same.
        LOG.debug("Could not update {}", file, e);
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
    if (keepOld && Files.exists(file) && !Sha256.of(file).equals(Sha256.of(bytes))) {
      Path old = file.resolveSibling(file.getFileName() + ".replaced");
      Files.copy(file, old, REPLACE_EXISTING);
      LOG.warn("The cluster has another version of {}; this node's is now {}", file, old);
    }
    if (content == null) {
      Files.deleteIfExists(file);
    } else {
      WholeFile.edit(file, content);
    }
  }

  private static String digest(@Nullable String content) {
    return content == null ? "" : Sha256.of(content.getBytes(UTF_8));
  }
}
