/**
 * Finds where documents start and what they are, without a language model, and forms the output
 * files from the verdicts on the pages.
 */
@NullMarked
package io.restaple.detect;

import org.jspecify.annotations.NullMarked;
