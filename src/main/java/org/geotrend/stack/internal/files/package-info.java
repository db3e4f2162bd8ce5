/**
 * What readers of any format need of a file: its bytes at any position, the small files beside it, and the messages
 * for a file that cannot be read. It may use the types of {@code stack}, and none of its other internal packages.
 */
package org.geotrend.stack.internal.files;
