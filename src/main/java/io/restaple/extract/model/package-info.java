/** Extraction by a language model: classify, fill in a schema, and find each value on its page. */
@NullMarked
package io.restaple.extract.model;

import org.jspecify.annotations.NullMarked;
