/** PDFs out: cutting, file names, sidecars and exports. */
@NullMarked
package io.restaple.write;

import org.jspecify.annotations.NullMarked;
