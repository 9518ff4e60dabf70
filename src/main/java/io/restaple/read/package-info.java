/** PDF and TIFF in: drawing pages, their text layer or OCR, blank pages and barcodes. */
@NullMarked
package io.restaple.read;

import org.jspecify.annotations.NullMarked;
