/** Writing all that a service keeps into one file, and putting it back anywhere. */
@NullMarked
package io.restaple.backup;

import org.jspecify.annotations.NullMarked;
