/** Transactions and line items, stitched across pages. */
@NullMarked
package io.restaple.extract.table;

import org.jspecify.annotations.NullMarked;
