package org.cycledg.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers labels in the order of their first mention. */
final class Labels {
  private static final int MOST_DIGITS = 7;

  final List<String> inOrder = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();

  /**
   * For a label that is a plain number, its index plus one: one cache miss, where the map has
   * three.
   */
  private int[] byNumber = new int[1024];

  int indexOf(String label) {
    int number = asNumber(label);
    if (number >= 0 && number < byNumber.length && byNumber[number] > 0) {
      return byNumber[number] - 1;
    }
    Integer known = indices.putIfAbsent(label, inOrder.size());
    int index = known == null ? inOrder.size() : known;
    if (known == null) {
      inOrder.add(label);
    }
    // A few large numbers must not take much memory.
    if (number >= byNumber.length && number < 64L * inOrder.size()) {
      byNumber = Arrays.copyOf(byNumber, 2 * number);
    }
    if (number >= 0 && number < byNumber.length) {
      byNumber[number] = index + 1;
    }
    return index;
  }

  /** -1 unless the label is digits alone, without a leading zero. */
  private static int asNumber(String label) {
    if (label.isEmpty() || label.length() > MOST_DIGITS || label.charAt(0) == '0') {
      return -1;
    }
    int number = 0;
    for (int i = 0; i < label.length(); i++) {
      int digit = label.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = 10 * number + digit;
    }
    return number;
  }
}
