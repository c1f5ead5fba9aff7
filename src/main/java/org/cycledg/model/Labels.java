package org.cycledg.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Numbers labels in the order of their first mention. Reading a large file is bound by this
 * look-up, so a short Latin-1 label is packed into its slot: one cache miss, where a HashMap has
 * four.
 */
final class Labels {
  private static final int PACKED_CHARS = 12;
  private static final long INDEX_BITS = 0xffffffffL;

  final List<String> inOrder = new ArrayList<>();
  private final Map<String, Integer> longLabels = new HashMap<>();

  /** Two numbers a slot: eight characters; then four more, above the index plus one. */
  private long[] slots = new long[64];

  int indexOf(String label) {
    long first = 0;
    long second = 0;
    boolean packs = label.length() <= PACKED_CHARS;
    for (int i = 0; packs && i < label.length(); i++) {
      long c = label.charAt(i);
      packs = c > 0 && c < 256;
      first |= i < 8 ? c << (8 * i) : 0;
      second |= i < 8 ? 0 : c << (8 * (i - 4));
    }
    if (!packs) {
      return longLabels.computeIfAbsent(label, this::append);
    }
    int at = slotOf(first, second);
    if (slots[at + 1] != 0) {
      return (int) slots[at + 1] - 1;
    }
    int index = append(label);
    slots[at] = first;
    slots[at + 1] = second | (index + 1);
    if (4L * inOrder.size() > slots.length) {
      grow();
    }
    return index;
  }

  private int append(String label) {
    inOrder.add(label);
    return inOrder.size() - 1;
  }

  /** The slot with these characters, or the empty one where they belong. */
  private int slotOf(long first, long second) {
    long hash = first * 0x9E3779B97F4A7C15L + second;
    hash = (hash ^ (hash >>> 32)) * 0xBF58476D1CE4E5B9L;
    int at = (int) (hash >>> 33) & (slots.length - 2);
    while (slots[at + 1] != 0 && (slots[at] != first || (slots[at + 1] & ~INDEX_BITS) != second)) {
      at = (at + 2) & (slots.length - 2);
    }
    return at;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[Math.multiplyExact(old.length, 2)];
    for (int i = 0; i < old.length; i += 2) {
      if (old[i + 1] != 0) {
        System.arraycopy(old, i, slots, slotOf(old[i], old[i + 1] & ~INDEX_BITS), 2);
      }
    }
  }
}
