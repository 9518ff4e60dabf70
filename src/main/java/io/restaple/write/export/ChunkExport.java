package io.restaple.write.export;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restaple.batch.Box;
import io.restaple.batch.Document;
import io.restaple.batch.Line;
import io.restaple.batch.Page;
import io.restaple.batch.Pages;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** A job's text as JSON Lines, in pieces that a search index can take and point back from. */
public final class ChunkExport {
  private static final int ENOUGH_CHARACTERS = 300;
  private static final int MOST_CHARACTERS = 1200;
  private static final ObjectMapper JSON = new ObjectMapper();

  private record Chunk(String text, Box box) {}

  private ChunkExport() {}

  /** Reads every page in full, one at a time. The stream is flushed and left open. */
  public static void write(ExportedJob job, Pages pages, OutputStream out) throws IOException {
    List<Document> documents = job.split().documents();
    for (int i = 0; i < documents.size(); i++) {
      int pageInFile = 0;
      for (int number : job.split().pagesOf(documents.get(i))) {
        pageInFile++;
        int count = 0;
        for (Chunk chunk : chunks(pages.whole(number))) {
          count++;
          ObjectNode line =
              JSON.createObjectNode()
                  .put("id", job.jobId() + "-" + number + "-" + count)
                  .put("job_id", job.jobId().toString())
                  .put("source", job.sourceName())
                  .put("document", i + 1)
                  .put("file", job.fileOf(i))
                  .put("type", documents.get(i).type())
                  .put("page", number)
                  .put("page_in_file", pageInFile)
                  .put("text", chunk.text());
          line.putObject("box")
              .put("left", rounded(chunk.box().left()))
              .put("top", rounded(chunk.box().top()))
              .put("right", rounded(chunk.box().right()))
              .put("bottom", rounded(chunk.box().bottom()));
          out.write(JSON.writeValueAsBytes(line));
          out.write('\n');
        }
      }
    }
    out.flush();
  }

  /** A chunk ends at the first paragraph gap once it is long enough, or else when it is full. */
  private static List<Chunk> chunks(Page page) {
    List<Chunk> chunks = new ArrayList<>();
    Chunk open = null;
    Box previous = null;
    for (Line line : page.lines()) {
      String text = line.text();
      if (text.isBlank()) {
        continue;
      }
      Box box = line.box();
      if (open == null || previous == null) {
        open = new Chunk(text, box);
      } else {
        boolean sameRow = box.centerY() < previous.bottom() && box.left() > previous.left();
        boolean gap = box.top() - previous.bottom() > box.height();
        int length = open.text().length();
        if ((gap && length >= ENOUGH_CHARACTERS) || length + text.length() >= MOST_CHARACTERS) {
          chunks.add(open);
          open = new Chunk(text, box);
        } else {
          open = new Chunk(open.text() + (sameRow ? " " : "\n") + text, open.box().union(box));
        }
      }
      previous = box;
    }
    if (open != null) {
      chunks.add(open);
    }
    return chunks;
  }

  private static double rounded(float fraction) {
    return Math.round(fraction * 10_000) / 10_000.0;
  }
}
