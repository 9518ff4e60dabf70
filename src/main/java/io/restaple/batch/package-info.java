/**
 * The vocabulary of a split: pages, verdicts, documents and rules. Page numbers are 1-based and
 * ranges are inclusive. Depends on no other package.
 */
@NullMarked
package io.restaple.batch;

import org.jspecify.annotations.NullMarked;
