/**
 * The sections strategy for contract packs: a fast model gives each page a class, and a smart one
 * reasons over the list and names page ranges.
 */
@NullMarked
package io.restaple.llm.section;

import org.jspecify.annotations.NullMarked;
