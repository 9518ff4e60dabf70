package io.restaple.read.file;

import io.restaple.read.file.ContentTokens.Kind;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageTree;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.jspecify.annotations.Nullable;

/** One quick pass over a PDF page that notes its words, images and drawings, and draws nothing. */
final class PageContent {
  private static final int DEEPEST_FORM = 30;
  private static final AffineTransform IDENTITY = new AffineTransform();

  /** An image, and the transform from its unit square to the {@link PageSpace}. */
  record Picture(COSStream stream, AffineTransform placement) {}

  final PageSpace space;
  final WordCollector words = new WordCollector();
  final List<Picture> pictures = new ArrayList<>();
  int curves;
  int shapes;

  /** Whether the page shows anything beside its pictures. */
  boolean drawn;

  private final PdfFile file;
  private final Deadline deadline;
  private int operators;

  private PageContent(PdfFile file, PDPage page, Deadline deadline) {
    this.file = file;
    this.deadline = deadline;
    space = PageSpace.of(page, 0);
  }

  /** Fails where PDFBox would quietly show an empty page in place of a damaged one. */
  static PageContent of(PdfFile file, int number, Deadline deadline) throws IOException {
    PDPage page = file.pageToRead(number);
    PageContent content = new PageContent(file, page, deadline);
    COSDictionary resources =
        PDPageTree.getInheritableAttribute(page.getCOSObject(), COSName.RESOURCES)
                instanceof COSDictionary found
            ? found
            : new COSDictionary();
    byte[] stream = Streams.decode(page.getCOSObject().getDictionaryObject(COSName.CONTENTS));
    content.new Playback(resources, new Pen(content.space.fromUser()), 0).play(stream);
    if (content.operators == 0) {
      Damage.requireEmpty(page);
    }
    for (PDAnnotation annotation : page.getAnnotations()) {
      content.annotation(annotation, resources);
    }
    return content;
  }

  /** The share of the page under pictures; overlaps count twice. */
  double pictureCover() {
    double area =
        pictures.stream().mapToDouble(p -> Math.abs(p.placement().getDeterminant())).sum();
    return area / (space.width() * space.height());
  }

  /** A filled-in field or a stamp: its appearance is fitted into its rectangle. */
  private void annotation(PDAnnotation annotation, COSDictionary resources) throws IOException {
    PDFormXObject look = annotation.isHidden() ? null : annotation.getNormalAppearanceStream();
    PDRectangle place = annotation.getRectangle();
    if (look != null && place != null && look.getBBox() != null) {
      drawn = true;
      Rectangle2D own = look.getBBox().transform(look.getMatrix()).getBounds2D();
      Pen pen = new Pen(space.fromUser());
      pen.transform.translate(place.getLowerLeftX(), place.getLowerLeftY());
      pen.transform.scale(
          place.getWidth() / Math.max(0.01, own.getWidth()),
          place.getHeight() / Math.max(0.01, own.getHeight()));
      pen.transform.translate(-own.getX(), -own.getY());
      form(look.getCOSObject(), resources, pen, 0);
    }
  }

  private void form(COSStream form, COSDictionary outer, Pen pen, int depth) throws IOException {
    pen.transform.concatenate(new PDFormXObject(form).getMatrix().createAffineTransform());
    COSDictionary own = form.getCOSDictionary(COSName.RESOURCES);
    new Playback(own == null ? outer : own, pen, depth + 1).play(Streams.decode(form));
  }

  /** The playing of one content stream. */
  private final class Playback {
    private final COSDictionary resources;
    private final int depth;
    private final Deque<Pen> saved = new ArrayDeque<>();
    private final Map<String, Glyphs> fonts = new HashMap<>();
    private final List<byte[]> strings = new ArrayList<>();

    /** For each string, how many numbers came before it. */
    private final List<Integer> numbersBefore = new ArrayList<>();

    private double[] numbers = new double[16];
    private int count;
    private String name = "";
    private Pen pen;

    Playback(COSDictionary resources, Pen pen, int depth) {
      this.resources = resources;
      this.pen = pen;
      this.depth = depth;
    }

    void play(byte[] stream) throws IOException {
      deadline.check();
      ContentTokens tokens = new ContentTokens(stream);
      for (Kind kind = tokens.next(); kind != Kind.END; kind = tokens.next()) {
        if (kind == Kind.NUMBER) {
          numbers = count < numbers.length ? numbers : Arrays.copyOf(numbers, 2 * count);
          numbers[count++] = tokens.number();
        } else if (kind == Kind.NAME) {
          name = tokens.name();
        } else if (kind == Kind.STRING) {
          strings.add(tokens.string());
          numbersBefore.add(count);
        } else {
          operate(tokens.operator());
          count = 0;
          strings.clear();
          numbersBefore.clear();
        }
      }
    }

    private void operate(int operator) throws IOException {
      if (++operators % 4096 == 0) {
        deadline.check();
      }
      if (operator >> 8 == 'T') {
        text(operator & 0xFF);
        return;
      }
      switch (operator) {
        case 'q' -> saved.push(pen.copy());
        case 'Q' -> pen = saved.isEmpty() ? pen : saved.pop();
        case 'c' << 8 | 'm' -> pen.transform.concatenate(matrix());
        case 'B' << 8 | 'T' -> pen.startLine(IDENTITY);
        case 'D' << 8 | 'o' -> place(resource(COSName.XOBJECT));
        case 'r' << 8 | 'e', 'm' -> shapes++;
        case 'c', 'v', 'y' -> curves++;
        case 'f', 'F', 'S', 's', 'B', 'b' -> drawn = true;
        case 'f' << 8 | '*', 'B' << 8 | '*', 'b' << 8 | '*', 's' << 8 | 'h' -> drawn = true;
        case 'B' << 8 | 'I' -> drawn = true;
        case 'B' << 16 | 'D' << 8 | 'C' -> pen.actualText = actualText();
        case 'E' << 16 | 'M' << 8 | 'C' -> pen.actualText = null;
        case '\'', '"' -> showOnNextLine();
        default -> {}
      }
    }

    /** As browsers write it for alternative hyphens, ligatures, and syllables of several glyphs. */
    private @Nullable String actualText() {
      String text =
          name.equals("ActualText") && strings.size() == 1
              ? new COSString(strings.get(0)).getString()
              : "";
      return text.matches("[^\\s\\p{Z}\\p{Cc}]+") ? text : null;
    }

    /** The operators whose names start with T. */
    private void text(int letter) throws IOException {
      switch (letter) {
        case 'j', 'J' -> show();
        case 'm' -> pen.startLine(matrix());
        case 'd' -> pen.nextLine(numbers[0], numbers[1]);
        case 'D' -> {
          pen.leading = -numbers[1];
          pen.nextLine(numbers[0], numbers[1]);
        }
        case '*' -> pen.nextLine(0, -pen.leading);
        case 'f' -> {
          pen.font = fonts.computeIfAbsent(name, same -> file.glyphs(resource(COSName.FONT)));
          pen.size = numbers[0];
        }
        case 'c' -> pen.letterSpacing = numbers[0];
        case 'w' -> pen.wordSpacing = numbers[0];
        case 'z' -> pen.stretch = numbers[0] / 100;
        case 'L' -> pen.leading = numbers[0];
        case 's' -> pen.rise = numbers[0];
        case 'r' -> pen.invisible = numbers[0] == 3;
        default -> {}
      }
    }

    private void showOnNextLine() throws IOException {
      if (count >= 2) {
        pen.wordSpacing = numbers[0];
        pen.letterSpacing = numbers[1];
      }
      pen.nextLine(0, -pen.leading);
      drawn |= !pen.invisible;
      for (byte[] string : strings) {
        pen.show(string, words);
      }
    }

    private void show() throws IOException {
      int kerned = 0;
      for (int i = 0; i < strings.size(); i++) {
        while (kerned < numbersBefore.get(i)) {
          pen.kern(numbers[kerned++]);
        }
        drawn |= !pen.invisible;
        pen.show(strings.get(i), words);
      }
      while (kerned < count) {
        pen.kern(numbers[kerned++]);
      }
    }

    private void place(@Nullable COSDictionary object) throws IOException {
      if (!(object instanceof COSStream stream)) {
        throw new IOException("an image or form that it uses is missing");
      }
      if (COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
        pictures.add(new Picture(stream, new AffineTransform(pen.transform)));
      } else if (depth < DEEPEST_FORM) {
        form(stream, resources, pen.copy(), depth);
      }
    }

    private @Nullable COSDictionary resource(COSName kind) {
      COSDictionary all = resources.getCOSDictionary(kind);
      return all == null ? null : all.getCOSDictionary(COSName.getPDFName(name));
    }

    private AffineTransform matrix() {
      return count < 6 ? IDENTITY : new AffineTransform(numbers);
    }
  }
}
