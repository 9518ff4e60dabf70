package io.restaple.read.file;

import io.restaple.batch.MachineFault;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.stream.FileImageInputStream;

/** A file for a decoder, whose read errors are a {@link MachineFault} and no damage. */
final class ImageBytes extends FileImageInputStream {
  ImageBytes(Path file) throws IOException {
    super(file.toFile());
  }

  @Override
  public int read() {
    try {
      return super.read();
    } catch (IOException e) {
      throw new MachineFault(e);
    }
  }

  @Override
  public int read(byte[] bytes, int offset, int length) {
    try {
      return super.read(bytes, offset, length);
    } catch (IOException e) {
      throw new MachineFault(e);
    }
  }
}
