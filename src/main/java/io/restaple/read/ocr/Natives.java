package io.restaple.read.ocr;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.sourceforge.tess4j.TessAPI;
import org.bytedeco.javacpp.Loader;

/** Unpacks the bundled Tesseract and its English data, so that no system install is needed. */
final class Natives {
  private Natives() {}

  /** Makes the bundled library the one that tess4j finds, and returns tess4j's binding. */
  static synchronized TessAPI load() throws IOException {
    Path unpacked = Path.of(Loader.load(org.bytedeco.tesseract.global.tesseract.class)).getParent();
    try (Stream<Path> files = Files.list(unpacked)) {
      Path library =
          files
              .filter(file -> file.getFileName().toString().matches("(lib)?tesseract[.\\d].*"))
              .findFirst()
              .orElseThrow(() -> new IOException("no Tesseract library in " + unpacked));
      Path folder = folderOfLinks(Map.of(System.mapLibraryName("tesseract"), library));
      NativeLibrary.addSearchPath("tesseract", folder.toString());
    }
    return TessAPI.INSTANCE;
  }

  /** One folder with the data of every language: the user's files, and bundled English. */
  static Path languageFolder(Languages languages) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    for (String code : languages.codes()) {
      Path own = languages.fileOf(code).orElse(null);
      files.put(code + ".traineddata", own != null ? own : bundledEnglish());
    }
    return folderOfLinks(files);
  }

  private static Path bundledEnglish() throws IOException {
    File file = Loader.cacheResource(TessAPI.class.getResource("/tessdata/eng.traineddata"));
    return file.toPath();
  }

  /** The folder is named after its content, so that processes can share it and leave no litter. */
  private static Path folderOfLinks(Map<String, Path> targets) throws IOException {
    String name = "restaple-" + Integer.toHexString(targets.toString().hashCode());
    Path folder = Files.createDirectories(Loader.getCacheDir().toPath().resolve(name));
    for (Map.Entry<String, Path> target : targets.entrySet()) {
      Path link = folder.resolve(target.getKey());
      try {
        Files.createSymbolicLink(link, target.getValue().toAbsolutePath());
      } catch (FileSystemException e) {
        if (!Files.exists(link)) {
          Files.copy(target.getValue(), link, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
    return folder;
  }
}
