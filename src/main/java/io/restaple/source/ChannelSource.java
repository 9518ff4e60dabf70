package io.restaple.source;

import io.restaple.remote.BeanReferences;
import java.util.Map;
import org.apache.camel.Endpoint;

/** The checked parameters of one kind of source. */
public sealed interface ChannelSource
    permits UploadSource, FolderSource, FtpSource, SftpSource, S3Source, MailSource {

  /**
   * What the kind's route template needs. Beans and free text are wrapped in {@link
   * BeanReferences.Bean}.
   */
  Map<String, Object> parameters(String channel, SourceHealth health, SourceContext context);

  /** Sets what must hold under a user's copy of the template too, before the route starts. */
  default void adjust(Endpoint endpoint) {}

  /** Whether a file put at this place, as an output names it, would be taken in. */
  default boolean watches(String place) {
    return false;
  }
}
