/** Who may call: tokens, the rules for hosts and origins, and signing in. */
@NullMarked
package io.restaple.web.access;

import org.jspecify.annotations.NullMarked;
