package io.restaple.work;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("quick")
class SamplingTest {

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "0.5, 70, 130", "10, 1850, 2150", "100, 20000, 20000"})
  void theShareThatIsDrawnIsTheOneAskedFor(double percent, long least, long most) {
    assertThat(
            IntStream.range(0, 20_000)
                .mapToObj(
                    n -> UUID.nameUUIDFromBytes(("job " + n).getBytes(StandardCharsets.UTF_8)))
                .filter(job -> Sampling.isDrawn(job, percent))
                .count())
        .isBetween(least, most);
  }
}
