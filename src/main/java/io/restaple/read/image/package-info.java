/** Finds ink, lines of text and barcodes in a page image, without recognising any text. */
@NullMarked
package io.restaple.read.image;

import org.jspecify.annotations.NullMarked;
