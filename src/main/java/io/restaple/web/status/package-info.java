/** The API's reports on the service as a whole: health, settings and statistics. */
@NullMarked
package io.restaple.web.status;

import org.jspecify.annotations.NullMarked;
