/** Opens PDF, TIFF, JPEG and PNG files, and gets the text or the image of a page out of them. */
@NullMarked
package io.restaple.read.file;

import org.jspecify.annotations.NullMarked;
