/**
 * Keeps decoded chunks in a temporary file, so that a chunk that several windows share is decoded once. It knows no
 * file format, and uses no other package of {@code stack}.
 */
package org.geotrend.stack.internal.cache;
