package io.restaple.job.store;

import io.restaple.config.Authorities;
import io.restaple.config.Network;
import io.restaple.config.Options;
import java.net.URI;
import java.time.Duration;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.interceptor.Context;
import software.amazon.awssdk.core.interceptor.ExecutionAttributes;
import software.amazon.awssdk.core.interceptor.ExecutionInterceptor;
import software.amazon.awssdk.http.apache5.Apache5HttpClient;
import software.amazon.awssdk.http.apache5.ProxyConfiguration;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * A folder in an S3 bucket, at Amazon or in a compatible store.
 *
 * @param prefix empty, or ending in a slash
 * @param accessKey without one, the SDK's default credentials are used
 */
public record Bucket(
    String name,
    String prefix,
    String region,
    @Nullable String endpoint,
    @Nullable String accessKey,
    @Nullable String secretKey,
    Network network) {

  /** Reads the keys that start with {@code at}. The name is empty if none is set. */
  public static Bucket read(Options options, String at, boolean inUse) {
    String usualRegion =
        options
            .variable("AWS_REGION")
            .or(() -> options.variable("AWS_DEFAULT_REGION"))
            .orElse("us-east-1");
    Bucket bucket =
        new Bucket(
            options.text(at + "bucket").orElse(""),
            asPrefix(options.text(at + "prefix").orElse("")),
            options.text(at + "region", usualRegion),
            options.text(at + "endpoint").orElse(null),
            options.secret(at + "access_key").orElse(null),
            options.secret(at + "secret_key").orElse(null),
            Network.read(options, Authorities.read(options, at + "ca_file", inUse)));
    if (!bucket.name.matches("[\\w.-]*")) {
      options.reject(at + "bucket", "must be the bucket's name alone, such as scans");
    }
    if (bucket.endpoint != null && !bucket.endpoint.matches("https?://[\\w.:\\[\\]-]+/?")) {
      options.reject(at + "endpoint", "must be an address such as https://s3.example.com");
    }
    if ((bucket.accessKey == null) != (bucket.secretKey == null)) {
      boolean hasAccess = bucket.accessKey != null;
      options.reject(
          at + (hasAccess ? "access_key" : "secret_key"),
          "needs " + at + (hasAccess ? "secret_key" : "access_key") + " as well");
    }
    return bucket;
  }

  /** Whether it is reached with whatever rights the host has, such as an instance role. */
  public boolean usesHostCredentials() {
    return accessKey == null;
  }

  public static String asPrefix(String folder) {
    String inner = folder.replaceAll("^/+|/+$", "");
    return inner.isEmpty() ? "" : inner + "/";
  }

  /** Builds a client; nothing is sent yet. */
  public S3Client client() {
    S3ClientBuilder builder =
        S3Client.builder()
            .region(Region.of(region))
            .overrideConfiguration(calls -> calls.addExecutionInterceptor(new WrongRegion()))
            .httpClientBuilder(http());
    if (endpoint != null) {
      // Many compatible stores know neither bucket host names nor the newer checksums.
      builder
          .endpointOverride(URI.create(endpoint))
          .forcePathStyle(true)
          .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
          .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
    }
    if (accessKey != null && secretKey != null) {
      builder.credentialsProvider(
          StaticCredentialsProvider.create(AwsBasicCredentials.create(accessKey, secretKey)));
    }
    return builder.build();
  }

  private Apache5HttpClient.Builder http() {
    Apache5HttpClient.Builder http =
        Apache5HttpClient.builder().connectionTimeout(Duration.ofSeconds(10));
    network.trust().ifPresent(trust -> http.tlsTrustManagersProvider(() -> trust));
    URI target =
        URI.create(endpoint != null ? endpoint : "https://s3." + region + ".amazonaws.com");
    if (network.proxy() != null) {
      // The SDK reads these variables too, but not from .env, and NO_PROXY in a way of its own.
      ProxyConfiguration.Builder proxy =
          ProxyConfiguration.builder().useEnvironmentVariableValues(false);
      network.proxyFor(target).ifPresent(proxy::endpoint);
      network
          .proxyLogin()
          .ifPresent(login -> proxy.username(login.user()).password(login.password()));
      http.proxyConfiguration(proxy.build());
    }
    return http;
  }

  /** Amazon's refusal names the right region only in a header. */
  private final class WrongRegion implements ExecutionInterceptor {
    @Override
    public Throwable modifyException(Context.FailedExecution failed, ExecutionAttributes unused) {
      String right =
          failed
              .httpResponse()
              .filter(response -> response.statusCode() == 301 || response.statusCode() == 400)
              .flatMap(response -> response.firstMatchingHeader("x-amz-bucket-region"))
              .orElse(region);
      if (right.equals(region) || !(failed.exception() instanceof S3Exception refusal)) {
        return failed.exception();
      }
      String message =
          "the bucket " + name + " is in " + right + ", not " + region + "; set region to that";
      return refusal.toBuilder()
          .message(message)
          .awsErrorDetails(refusal.awsErrorDetails().toBuilder().errorMessage(message).build())
          .build();
    }
  }

  /** The size of an object below the prefix; empty if there is none. */
  public OptionalLong sizeOf(S3Client client, String key) {
    try {
      return OptionalLong.of(
          client.headObject(head -> head.bucket(name).key(prefix + key)).contentLength());
    } catch (NoSuchKeyException e) {
      return OptionalLong.empty();
    }
  }

  @Override
  public String toString() {
    return "s3://" + name + "/" + prefix;
  }
}
