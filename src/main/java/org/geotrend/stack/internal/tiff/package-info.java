/**
 * Decodes TIFF: its directories of tags, its compressions and predictors, and windows of its pixels. It knows nothing of
 * times or places. It may use {@code files} and {@code cache}.
 */
package org.geotrend.stack.internal.tiff;
