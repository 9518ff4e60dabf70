package io.restaple.read.file;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.contentstream.PDFStreamEngine;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.Concatenate;
import org.apache.pdfbox.contentstream.operator.state.Restore;
import org.apache.pdfbox.contentstream.operator.state.Save;
import org.apache.pdfbox.contentstream.operator.state.SetMatrix;
import org.apache.pdfbox.contentstream.operator.text.BeginText;
import org.apache.pdfbox.contentstream.operator.text.EndText;
import org.apache.pdfbox.contentstream.operator.text.MoveText;
import org.apache.pdfbox.contentstream.operator.text.MoveTextSetLeading;
import org.apache.pdfbox.contentstream.operator.text.NextLine;
import org.apache.pdfbox.contentstream.operator.text.SetCharSpacing;
import org.apache.pdfbox.contentstream.operator.text.SetFontAndSize;
import org.apache.pdfbox.contentstream.operator.text.SetTextHorizontalScaling;
import org.apache.pdfbox.contentstream.operator.text.SetTextLeading;
import org.apache.pdfbox.contentstream.operator.text.SetTextRenderingMode;
import org.apache.pdfbox.contentstream.operator.text.SetTextRise;
import org.apache.pdfbox.contentstream.operator.text.SetWordSpacing;
import org.apache.pdfbox.contentstream.operator.text.ShowText;
import org.apache.pdfbox.contentstream.operator.text.ShowTextAdjusted;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLine;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLineAndSpace;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDTextState;
import org.apache.pdfbox.pdmodel.graphics.state.RenderingMode;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;

/** One quick pass over a PDF page that notes its words, images and drawings, and draws nothing. */
final class PageContent extends PDFStreamEngine {
  private static final int DEEPEST_FORM = 30;

  /** An image, and the transform from its unit square to the {@link PageSpace}. */
  record Picture(COSStream stream, AffineTransform placement) {}

  final PageSpace space;
  final WordCollector words = new WordCollector();
  final List<Picture> pictures = new ArrayList<>();
  int curves;
  int shapes;

  /** Whether the page shows anything beside its pictures. */
  boolean drawn;

  private final Deadline deadline;
  private final double[] glyph = new double[6];
  private int operators;

  private PageContent(PDPage page, Deadline deadline) {
    this.deadline = deadline;
    space = PageSpace.of(page, 0);
    List.of(
            new Concatenate(this),
            new Save(this),
            new Restore(this),
            new SetMatrix(this),
            new BeginText(this),
            new EndText(this),
            new MoveText(this),
            new MoveTextSetLeading(this),
            new NextLine(this),
            new SetCharSpacing(this),
            new SetFontAndSize(this),
            new SetTextHorizontalScaling(this),
            new SetTextLeading(this),
            new SetTextRenderingMode(this),
            new SetTextRise(this),
            new SetWordSpacing(this),
            new ShowText(this),
            new ShowTextAdjusted(this),
            new ShowTextLine(this),
            new ShowTextLineAndSpace(this))
        .forEach(this::addOperator);
  }

  /** Fails where PDFBox would quietly show an empty page in place of a damaged one. */
  static PageContent of(PDPage page, Deadline deadline) throws IOException {
    PageContent content = new PageContent(page, deadline);
    content.processPage(page);
    if (content.operators == 0) {
      Damage.requireEmpty(page);
    }
    for (PDAnnotation annotation : page.getAnnotations()) {
      if (!annotation.isHidden() && annotation.getAppearance() != null) {
        content.drawn = true;
        content.showAnnotation(annotation);
      }
    }
    return content;
  }

  /** The share of the page under pictures; overlaps count twice. */
  double pictureCover() {
    double area =
        pictures.stream().mapToDouble(p -> Math.abs(p.placement().getDeterminant())).sum();
    return area / (space.width() * space.height());
  }

  @Override
  protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
    if (++operators % 256 == 0) {
      deadline.check();
    }
    switch (operator.getName()) {
      case "Do" -> place(operands);
      case "re", "m" -> shapes++;
      case "c", "v", "y" -> curves++;
      case "f", "F", "f*", "S", "s", "B", "B*", "b", "b*", "sh", "BI" -> drawn = true;
      default -> super.processOperator(operator, operands);
    }
  }

  private void place(List<COSBase> operands) throws IOException {
    COSDictionary all = getResources().getCOSObject().getCOSDictionary(COSName.XOBJECT);
    COSStream stream =
        all != null && !operands.isEmpty() && operands.get(0) instanceof COSName name
            ? all.getCOSStream(name)
            : null;
    if (stream == null) {
      throw new IOException("an image or form that it uses is missing");
    }
    if (COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
      AffineTransform placement = new AffineTransform(space.fromUser());
      placement.concatenate(
          getGraphicsState().getCurrentTransformationMatrix().createAffineTransform());
      pictures.add(new Picture(stream, placement));
    } else if (getLevel() < DEEPEST_FORM) {
      increaseLevel();
      try {
        showForm(new PDFormXObject(stream, getResources().getResourceCache()));
      } finally {
        decreaseLevel();
      }
    }
  }

  @Override
  protected void showGlyph(Matrix matrix, PDFont font, int code, Vector displacement) {
    PDTextState state = getGraphicsState().getTextState();
    drawn |= state.getRenderingMode() != RenderingMode.NEITHER;
    glyph[0] = matrix.getScaleX();
    glyph[1] = matrix.getShearY();
    glyph[2] = matrix.getShearX();
    glyph[3] = matrix.getScaleY();
    glyph[4] = matrix.getTranslateX();
    glyph[5] = matrix.getTranslateY();
    space.fromUser().deltaTransform(glyph, 0, glyph, 0, 2);
    space.fromUser().transform(glyph, 4, glyph, 4, 1);
    // A little letter spacing belongs to the letter; a lot of it is a way to jump to a column.
    double spacing = state.getCharacterSpacing() / state.getFontSize();
    double advance = displacement.getX() + (Math.abs(spacing) < 0.4 ? spacing : 0);
    words.add(font.toUnicode(code), glyph, advance);
  }
}
