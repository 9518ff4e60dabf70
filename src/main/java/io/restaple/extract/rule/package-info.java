/** Fields found without a language model, from labels and layout. */
@NullMarked
package io.restaple.extract.rule;

import org.jspecify.annotations.NullMarked;
