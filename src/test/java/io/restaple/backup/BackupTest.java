package io.restaple.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.restaple.channel.Scans;
import io.restaple.channel.server.LocalS3;
import io.restaple.channel.server.LocalSftp;
import io.restaple.command.Cli;
import io.restaple.disk.Folders;
import io.restaple.job.JobStatus;
import io.restaple.job.TestDatabase;
import io.restaple.job.store.Database;
import io.restaple.job.store.DatabaseSettings;
import io.restaple.job.store.FileStore;
import io.restaple.job.store.FolderStore;
import io.restaple.job.store.Scratch;
import io.restaple.paper.Paper;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
  @TempDir Path top;

  private Cli.Result run(String command, String home, String... more) {
    return Cli.run(
        top,
        Stream.concat(Stream.of(command, "b.zip", "--home", home), Stream.of(more))
            .toArray(String[]::new));
  }

  private Cli.Result succeed(String command, String home, String... more) {
    Cli.Result result = run(command, home, more);
    assertThat(result.exit()).as(result.err()).isZero();
    return result;
  }

  private void save(String name, String text) {
    Paper.save(top.resolve(name), text.getBytes(UTF_8));
  }

  private Database sqlite(String home) {
    return Database.openAsItIs(
        new DatabaseSettings(
            "jdbc:sqlite:" + top.resolve(home + "/data/restaple.db"), null, null, 60));
  }

  /** Every row that a backup holds, but for those that only tell of running work. */
  private static List<String> rows(Database database) throws IOException {
    List<String> rows = new ArrayList<>();
    database.snapshot(
        handle -> {
          for (SchemaTable table : SchemaTable.allIn(handle)) {
            if (!table.name().matches("tasks|search_jobs")) {
              handle
                  .select("SELECT " + table.columnList() + " FROM " + table.name())
                  .mapToMap()
                  .forEach(row -> rows.add(table.name() + new ObjectMapper().valueToTree(row)));
            }
          }
        });
    return rows;
  }

  @Test
  void aRunningServiceComesBackWithItsJobsReviewsSearchAndFiles() throws Exception {
    save("old/.env", "SFTP_PASSWORD=walrus\n");
    save("old/config/local.yaml", "jobs:\n  workers: 1\n");
    save("old/prompts/own.txt", "Letters are short.");
    save("old/models/note.txt", "learned");
    save("elsewhere.txt", "Letters are short.");
    UUID done;
    UUID held;
    List<String> before;
    try (RunningService old = RunningService.start(top.resolve("old"))) {
      old.channel("half", "upload", Scans.EARLY);
      save(
          "old/channels/named.yaml",
          RunningService.channelText("upload", "a=prompts/own.txt", "b=../elsewhere.txt"));
      done = old.upload("general", "é.pdf", Scans.batch(100));
      held = old.upload("half", "b.pdf", Scans.halfSure(200));
      old.awaitJob(done, JobStatus.AUTO_SPLIT);
      old.awaitJob(held, JobStatus.REVIEW);

      Cli.Result made = succeed("backup", "old");

      assertThat(made.out()).contains("Jobs: 2", "unencrypted");
      assertThat(made.err()).contains("outside the home folder", "elsewhere.txt");
      assertThat(run("restore", "old").err()).contains("already using");
      before = rows(old.service().database());
    }
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(top.resolve("b.zip"))))
        .isEqualTo("rw-------");

    succeed("restore", "new");

    try (Database restored = sqlite("new")) {
      assertThat(rows(restored)).containsExactlyInAnyOrderElementsOf(before);
    }
    for (String name :
        List.of(
            ".env",
            "config/local.yaml",
            "prompts/own.txt",
            "models/note.txt",
            "channels/half.yaml")) {
      assertThat(top.resolve("new/" + name)).hasSameBinaryContentAs(top.resolve("old/" + name));
    }
    assertGoesOn("new", done, held);
  }

  private void assertGoesOn(String home, UUID done, UUID held) throws IOException {
    try (RunningService service = RunningService.start(top.resolve(home))) {
      assertThat(Scans.read(service.service().jobs().original(done).orElseThrow()))
          .isEqualTo("100/1 100/2 101/1");
      service
          .service()
          .approvals()
          .approve(service.service().reviews().ofJob(held).orElseThrow().id(), null, "desk", null);
      service.awaitJob(held, JobStatus.APPROVED);
      assertThat(Scans.readAll(top.resolve(home + "/output")))
          .as("the early part is not sent again")
          .containsExactly("201/1");
      service
          .eventually()
          .until(
              () -> {
                try (InputStream found =
                    service.uri("/api/v1/search?q=INV-101").toURL().openStream()) {
                  return new String(found.readAllBytes(), UTF_8).contains(done.toString());
                }
              });
    }
  }

  @Test
  void sqliteGoesIntoPostgresAndABucketAndBack() throws Exception {
    try (TestDatabase postgres = TestDatabase.postgres();
        LocalS3 s3 = new LocalS3(top.resolve("s3"), "store")) {
      save("old/.env", "SFTP_PASSWORD=walrus\n");
      UUID done;
      UUID held;
      List<String> before;
      try (RunningService old = RunningService.start(top.resolve("old"))) {
        old.channel("half", "upload", Scans.EARLY);
        done =
            old.awaitJob(old.upload("general", "a.pdf", Scans.batch(100)), JobStatus.AUTO_SPLIT)
                .id();
        held =
            old.awaitJob(old.upload("half", "b.pdf", Scans.halfSure(200)), JobStatus.REVIEW).id();
        old.awaitJob(old.upload("half", "c.pdf", Scans.halfSure(300)), JobStatus.REVIEW);
        UUID taught = old.jobs("half").get(1).id();
        old.service()
            .approvals()
            .approve(old.service().reviews().ofJob(taught).orElseThrow().id(), null, "desk", null);
        old.awaitJob(taught, JobStatus.APPROVED);
        old.eventually()
            .until(
                () ->
                    rows(old.service().database()).stream()
                        .anyMatch(row -> row.startsWith("lessons{")));
        succeed("backup", "old");
        before = rows(old.service().database());
      }
      StringBuilder own = new StringBuilder("RESTAPLE_DATABASE__URL=" + postgres.url() + "\n");
      for (String parameter : s3.parameters("RESTAPLE_STORAGE__", "store", "files")) {
        own.append(parameter).append('\n');
      }
      save("cluster/.env", own.toString());

      Cli.Result restored = succeed("restore", "cluster");

      assertThat(restored.out())
          .contains("jdbc:postgresql:", "s3://store/files/")
          .doesNotContain("password");
      assertThat(restored.err()).contains(".env.from-backup");
      assertThat(s3.keys("store", "files/")).contains("files/" + done + "/original");
      succeed("backup", "cluster", "--no-secrets");
      succeed("restore", "back");
      try (Database there = postgres.open();
          Database back = sqlite("back")) {
        assertThat(rows(there)).containsExactlyInAnyOrderElementsOf(before);
        assertThat(rows(back)).containsExactlyInAnyOrderElementsOf(before);
      }
      assertThat(top.resolve("back/.env")).doesNotExist();
      assertGoesOn("cluster", done, held);
    }
  }

  @Test
  void bytesCountersAndTablesThatNobodyNamedAreCopied() throws Exception {
    try (TestDatabase postgres = TestDatabase.postgres();
        Database from = TestDatabase.sqlite(top).open();
        Database to = postgres.open()) {
      String create =
          "CREATE TABLE a_child (id %s, kin TEXT REFERENCES z_parent (name), bytes %s, share DOUBLE PRECISION)";
      Map.of(
              from,
              create.formatted("INTEGER PRIMARY KEY AUTOINCREMENT", "BLOB"),
              to,
              create.formatted("BIGINT GENERATED ALWAYS AS IDENTITY", "BYTEA"))
          .forEach(
              (database, sql) ->
                  database
                      .jdbi()
                      .useHandle(
                          h ->
                              h.createScript("CREATE TABLE z_parent (name TEXT PRIMARY KEY);" + sql)
                                  .execute()));
      from.jdbi()
          .useHandle(
              h ->
                  h.createScript(
                          "INSERT INTO z_parent VALUES ('007'); INSERT INTO a_child VALUES (7, '007', x'00ff', 0.1), (9, NULL, NULL, NULL), (8, NULL, x'', 1)")
                      .execute());
      FileStore files = new FolderStore(top.resolve("files"));
      new Backup(from, files)
          .writeTo(
              top.resolve("b.zip"),
              HomeFiles.find(top, top.resolve("models"), Map.of(), Map.of(), true),
              Instant.EPOCH);

      try (Archive archive = Archive.open(top.resolve("b.zip"))) {
        new Restore(archive, top).putData(to, files, new Scratch(top.resolve("tmp")));
      }

      assertThat(rows(to))
          .containsExactlyInAnyOrderElementsOf(rows(from))
          .contains("a_child{\"id\":7,\"kin\":\"007\",\"bytes\":\"AP8=\",\"share\":0.1}");
      long next =
          to.jdbi()
              .withHandle(
                  h ->
                      h.select("INSERT INTO a_child (kin) VALUES (NULL) RETURNING id")
                          .mapTo(long.class)
                          .one());
      assertThat(next).isEqualTo(10);
    }
  }

  @Test
  void aJobThatWasUnderWayIsFinishedOnceThoughTheOldServiceWentOnToDeliverIt() throws Exception {
    Path home = top.resolve("old");
    Path remote = Files.createDirectories(top.resolve("sftp/out"));
    save("old/.env", "SFTP_PASSWORD='" + LocalSftp.PASSWORD + "'\n");
    try (LocalSftp sftp = new LocalSftp(top.resolve("sftp"))) {
      List<UUID> jobs = new ArrayList<>();
      try (RunningService old = RunningService.start(home)) {
        old.channel("far", "upload", "output=sftp", sftp.parameters("output.", "out"));
        Jdbi jdbi = old.service().database().jdbi();
        // Each new task is held by a node that takes its time.
        jdbi.useHandle(
            h ->
                h.execute(
                    "CREATE TRIGGER slow AFTER INSERT ON tasks BEGIN UPDATE tasks SET node = 'slow', lease_until = 9e15 WHERE id = NEW.id; END"));
        jobs.add(old.upload("general", "a.pdf", Scans.batch(100)));
        jobs.add(old.upload("far", "b.pdf", Scans.batch(200)));
        succeed("backup", "old");
        jdbi.useHandle(
            h ->
                h.createBatch()
                    .add("DROP TRIGGER slow")
                    .add("UPDATE tasks SET lease_until = 0")
                    .execute());
        jobs.forEach(job -> old.awaitJob(job, JobStatus.AUTO_SPLIT));
      }
      List<Path> delivered = Scans.files(remote);
      Folders.delete(home.resolve("data"));
      succeed("restore", "old");

      try (RunningService restored = RunningService.start(home)) {
        jobs.forEach(job -> restored.awaitJob(job, JobStatus.AUTO_SPLIT));
        assertThat(restored.log()).contains("Split: 3 pages");
      }
      assertThat(Scans.readAll(home.resolve("output")))
          .containsExactlyInAnyOrderElementsOf(Scans.documents(100));
      assertThat(Scans.files(remote)).hasSize(4).isEqualTo(delivered);
    }
  }

  @Test
  void aJobThatExpiresDuringTheBackupComesBackExpiredAndWritersAreNotHeldUp() throws Exception {
    UUID job;
    try (RunningService old = RunningService.start(top.resolve("old"))) {
      job =
          old.awaitJob(old.upload("general", "a.pdf", Scans.batch(100)), JobStatus.AUTO_SPLIT).id();
      Database database = old.service().database();
      database.snapshot(
          handle -> {
            handle.select("SELECT COUNT(*) FROM jobs").mapTo(int.class).one();
            database.jdbi().useHandle(other -> other.execute("UPDATE jobs SET error = 'later'"));
            assertThat(handle.select("SELECT COUNT(error) FROM jobs").mapTo(int.class).one())
                .isZero();
          });
      FileStore clearing =
          (FileStore)
              java.lang.reflect.Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {FileStore.class},
                  (proxy, method, args) -> {
                    old.service().retention().clear();
                    return method.invoke(new FolderStore(top.resolve("old/data/files")), args);
                  });
      Backup backup = new Backup(database, clearing);
      backup.writeTo(
          top.resolve("b.zip"),
          HomeFiles.find(top, top.resolve("models"), Map.of(), Map.of(), true),
          Instant.EPOCH);
      assertThat(backup.withoutFiles()).isEmpty();
    }

    succeed("restore", "new");

    try (Database restored = sqlite("new")) {
      assertThat(rows(restored))
          .filteredOn(row -> row.startsWith("jobs{"))
          .singleElement()
          .asString()
          .contains(job.toString(), "\"original_kept\":0");
    }
  }

  @Test
  void anOlderDatabaseIsNeitherMigratedByTheBackupNorByTheRestore() {
    try (Database old = sqlite("old")) {
      old.migrateTo(8);
      succeed("backup", "old");
      succeed("restore", "new");
      try (Database restored = sqlite("new")) {
        assertThat(List.of(old.schemaVersion(), restored.schemaVersion())).containsOnly(8);
      }
    }
  }

  @Test
  void whatCannotBeUsedIsRefusedAndChangesNothing() throws IOException {
    assertThat(run("backup", "old").err()).contains("no service has run");
    save("old/config/local.yaml", "jobs:\n  workers: 1\n");
    RunningService.start(top.resolve("old")).close();
    assertThat(run("restore", "new").err()).contains("cannot read the backup");
    save("b.zip", "a letter");
    assertThat(run("backup", "old").err()).contains("is no backup");
    assertThat(run("restore", "new").err()).contains("is no backup");
    Files.delete(top.resolve("b.zip"));
    succeed("backup", "old");
    succeed("backup", "old");
    byte[] sound = Files.readAllBytes(top.resolve("b.zip"));

    Files.delete(top.resolve("old/config/local.yaml"));
    assertThat(run("restore", "old").err()).contains("has been used already");
    assertThat(top.resolve("old/config/local.yaml")).doesNotExist();

    byte[] flipped = sound.clone();
    flipped[
            new String(sound, StandardCharsets.ISO_8859_1).indexOf("home/channels/general.yaml")
                + 60] ^=
        1;
    Files.write(top.resolve("b.zip"), flipped);
    assertThat(run("restore", "new").err()).contains("damaged at home/channels/general.yaml");

    Files.writeString(
        top.resolve("b.zip"),
        new String(sound, StandardCharsets.ISO_8859_1)
            .replace("home/config/local", "home/../../x/ocal"),
        StandardCharsets.ISO_8859_1);
    assertThat(run("restore", "new").err()).contains("damaged at home/../");
    assertThat(top.resolve("new")).doesNotExist();

    Files.write(top.resolve("b.zip"), sound);
    try (FileSystem zip = FileSystems.newFileSystem(top.resolve("b.zip"))) {
      Path manifest = zip.getPath(Manifest.NAME);
      Files.writeString(
          manifest,
          Files.readString(manifest).replace("\"schema_version\":", "\"schema_version\":9"));
    }
    assertThat(run("restore", "new").err()).contains("a newer Restaple");
    assertThat(Scans.files(top.resolve("new/channels"))).isEmpty();
  }
}
