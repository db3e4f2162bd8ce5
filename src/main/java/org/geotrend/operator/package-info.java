/**
 * The trend as an image operation. {@link org.geotrend.operator.TrendPlan} fits an analysis to a stack. {@link
 * org.geotrend.operator.TrendOpImage} computes each of its tiles from one block of that stack: it reads, masks,
 * composites, and calls the kernel.
 * {@link org.geotrend.operator.TrendDescriptor} registers it with JAI, so that other code can create it by name.
 *
 * <p>This package may use {@code stats}, {@code analysis}, {@code stack}, JAI and GeoTools. The build relocates JAI to
 * ImageN for the second plugin jar, so it uses only what both libraries have.
 */
package org.geotrend.operator;
