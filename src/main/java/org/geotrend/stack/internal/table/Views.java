package org.geotrend.stack.internal.table;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;

/** Lists that make each item when it is asked for, so that a column of a long table takes no memory of its own. */
final class Views {
    private Views() {}

    static <T> List<T> list(int size, IntFunction<T> item) {
        class Computed extends AbstractList<T> implements RandomAccess {
            @Override
            public T get(int index) {
                return item.apply(Objects.checkIndex(index, size));
            }

            @Override
            public int size() {
                return size;
            }
        }
        return new Computed();
    }
}
