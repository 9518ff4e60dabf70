/** The API's actions on jobs: uploading, listing, retrying and downloading. */
@NullMarked
package io.restaple.web.jobs;

import org.jspecify.annotations.NullMarked;
