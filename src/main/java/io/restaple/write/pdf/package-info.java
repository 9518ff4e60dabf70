/** Builds the PDF of one document from the pages of a batch, without drawing them again. */
@NullMarked
package io.restaple.write.pdf;

import org.jspecify.annotations.NullMarked;
