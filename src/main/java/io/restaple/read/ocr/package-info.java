/** Recognises lines of text with the bundled Tesseract. */
@NullMarked
package io.restaple.read.ocr;

import org.jspecify.annotations.NullMarked;
