/** The API's actions on reviews. Page indexes become 0-based here, and nowhere deeper. */
@NullMarked
package io.restaple.web.reviews;

import org.jspecify.annotations.NullMarked;
