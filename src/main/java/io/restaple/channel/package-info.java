/**
 * Channels: reading and checking their files, and keeping their routes in step with them. The
 * subpackages take files in, do the queued work and send the results out.
 */
@NullMarked
package io.restaple.channel;

import org.jspecify.annotations.NullMarked;
