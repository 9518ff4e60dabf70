/** A job's data for other programs: CSV files of documents and rows, and text chunks. */
@NullMarked
package io.restaple.write.export;

import org.jspecify.annotations.NullMarked;
