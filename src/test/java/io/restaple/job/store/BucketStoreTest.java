package io.restaple.job.store;

import static org.assertj.core.api.Assertions.assertThat;

import io.restaple.channel.server.LocalS3;
import io.restaple.config.Network;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BucketStoreTest {
  @TempDir Path folder;

  /** Two nodes that poll one source both store the file, one of them under its own worker. */
  @Test
  void aFileThatIsStoredAgainStaysWhereItsReaderFoundIt() throws Exception {
    try (LocalS3 s3 = new LocalS3(folder, "store");
        BucketStore store =
            new BucketStore(
                new Bucket(
                    "store",
                    "",
                    "us-east-1",
                    s3.endpoint(),
                    LocalS3.ACCESS_KEY,
                    LocalS3.SECRET_KEY,
                    Network.PLAIN),
                folder.resolve("cache"),
                Clock.systemUTC())) {
      String key = FileStore.originalOf(UUID.randomUUID());
      store.put(key, Files.writeString(folder.resolve("first"), "first"));
      Path inUse = store.get(key).orElseThrow();

      store.put(key, Files.writeString(folder.resolve("second"), "second"));

      assertThat(inUse).hasContent("second");
      assertThat(folder.resolve("second")).doesNotExist();
    }
  }
}
