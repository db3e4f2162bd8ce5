package org.geotrend.output;

import java.util.Arrays;

/**
 * A canonical Huffman code for Deflate (RFC 1951, section 3.2.2).
 *
 * @param codes each symbol's bits, reversed, as they go into the stream
 * @param lengths each symbol's number of bits; 0 for one that does not occur
 */
record HuffmanCode(int[] codes, int[] lengths) {
    private static final int LONGEST = 15;

    static HuffmanCode of(int[] frequencies) {
        int[] counts = frequencies.clone();
        // With two symbols at least, the code is complete, as decoders demand.
        counts[0] = Math.max(counts[0], 1);
        counts[1] = Math.max(counts[1], 1);
        int[] lengths = new int[counts.length];
        while (depths(counts, lengths) > LONGEST) {
            for (int symbol = 0; symbol < counts.length; symbol++) {
                counts[symbol] = (counts[symbol] + 3) / 4;
            }
        }
        int[] next = new int[LONGEST + 2];
        for (int length : lengths) {
            next[length + 1] += length == 0 ? 0 : 2;
        }
        for (int length = 2; length <= LONGEST; length++) {
            next[length] += 2 * next[length - 1];
        }
        int[] codes = new int[counts.length];
        for (int symbol = 0; symbol < counts.length; symbol++) {
            int length = lengths[symbol];
            codes[symbol] = length == 0 ? 0 : Integer.reverse(next[length]++) >>> (Integer.SIZE - length);
        }
        return new HuffmanCode(codes, lengths);
    }

    /** Huffman's tree by two queues, sorted leaves and merged nodes. Fills in each depth, and returns the greatest. */
    private static int depths(int[] counts, int[] lengths) {
        long[] leaves = new long[counts.length];
        int n = 0;
        for (int symbol = 0; symbol < counts.length; symbol++) {
            if (counts[symbol] > 0) {
                leaves[n++] = (long) counts[symbol] << 32 | symbol;
            }
        }
        Arrays.sort(leaves, 0, n);
        long[] weight = new long[2 * n - 1];
        int[] parent = new int[weight.length];
        for (int i = 0; i < n; i++) {
            weight[i] = leaves[i] >> 32;
        }
        for (int node = n, leaf = 0, merged = n; node < weight.length; node++) {
            for (int child = 0; child < 2; child++) {
                int lightest = leaf < n && (merged == node || weight[leaf] <= weight[merged]) ? leaf++ : merged++;
                weight[node] += weight[lightest];
                parent[lightest] = node;
            }
        }
        int[] depth = new int[weight.length];
        for (int node = weight.length - 2; node >= 0; node--) {
            depth[node] = depth[parent[node]] + 1;
        }
        int deepest = 0;
        for (int i = 0; i < n; i++) {
            lengths[(int) leaves[i]] = depth[i];
            deepest = Math.max(deepest, depth[i]);
        }
        return deepest;
    }
}
