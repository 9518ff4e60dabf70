package io.restaple.read.file;

import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;

/** Draws pages within a deadline, and fails on an image that PDFBox would silently leave out. */
final class StrictRenderer extends PDFRenderer {
  private final Deadline deadline;

  StrictRenderer(PDDocument document, Deadline deadline) {
    super(document);
    this.deadline = deadline;
    setSubsamplingAllowed(true);
  }

  @Override
  protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
    PageDrawer drawer =
        new PageDrawer(parameters) {
          @Override
          protected void processOperator(Operator operator, List<COSBase> operands)
              throws IOException {
            deadline.check();
            super.processOperator(operator, operands);
          }

          @Override
          protected void operatorException(Operator operator, List<COSBase> operands, IOException e)
              throws IOException {
            if (operator.getName().equals("Do")) {
              throw e;
            }
            super.operatorException(operator, operands, e);
          }
        };
    drawer.setAnnotationFilter(getAnnotationsFilter());
    return drawer;
  }
}
