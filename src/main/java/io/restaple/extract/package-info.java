/** The fields and tables of a document, where on the page they stand, and whether they add up. */
@NullMarked
package io.restaple.extract;

import org.jspecify.annotations.NullMarked;
