package io.restaple.channel.server;

import io.restaple.config.Network;
import io.restaple.job.store.Bucket;
import io.restaple.wiring.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.S3Object;

/** S3Proxy as a process of its own on loopback, with its objects in memory. */
public final class LocalS3 implements AutoCloseable {
  public static final String ACCESS_KEY = "local-identity";
  public static final String SECRET_KEY = "local+credential/1";

  private final String endpoint = "http://127.0.0.1:" + RunningService.freePort();
  private final Process process;
  private final S3Client client;

  public LocalS3(Path folder, String... buckets) throws IOException {
    Path properties =
        Files.writeString(
            Files.createDirectories(folder).resolve("s3proxy.properties"),
            """
            s3proxy.endpoint=%s
            s3proxy.authorization=aws-v2-or-v4
            s3proxy.identity=%s
            s3proxy.credential=%s
            jclouds.provider=transient
            jclouds.identity=none
            jclouds.credential=none
            """
                .formatted(endpoint, ACCESS_KEY, SECRET_KEY));
    process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                "target/test-servers/s3proxy.jar",
                "--properties",
                properties.toString())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("s3proxy.log").toFile())
            .start();
    client =
        new Bucket("", "", "us-east-1", endpoint, ACCESS_KEY, SECRET_KEY, Network.PLAIN).client();
    try {
      RunningService.patiently().ignoreExceptions().until(() -> client.listBuckets() != null);
      List.of(buckets).forEach(name -> client.createBucket(create -> create.bucket(name)));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  public String endpoint() {
    return endpoint;
  }

  /** Channel parameters that start with {@code at}. */
  public List<String> parameters(String at, String bucket, String prefix) {
    return List.of(
        at + "endpoint=" + endpoint,
        at + "bucket=" + bucket,
        at + "prefix=" + prefix,
        at + "access_key=" + ACCESS_KEY,
        at + "secret_key=" + SECRET_KEY);
  }

  public void put(String bucket, String key, byte[] content) {
    client.putObject(put -> put.bucket(bucket).key(key), RequestBody.fromBytes(content));
  }

  public byte[] get(String bucket, String key) {
    return client.getObjectAsBytes(get -> get.bucket(bucket).key(key)).asByteArray();
  }

  public List<String> keys(String bucket, String prefix) {
    return client
        .listObjectsV2Paginator(list -> list.bucket(bucket).prefix(prefix))
        .contents()
        .stream()
        .map(S3Object::key)
        .filter(key -> !key.endsWith("/"))
        .toList();
  }

  @Override
  public void close() {
    client.close();
    process.destroyForcibly().onExit().join();
  }
}
