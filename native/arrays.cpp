// Bulk copies between Java's arrays and Ipopt's.
#include <cmath>
#include <cstdint>
#include <cstring>

#include "shim.h"

namespace cycledg {

void copyIn(Address source, double* target, int length) {
  if (length > 0) {
    std::memcpy(target, reinterpret_cast<const double*>(source), length * sizeof(double));
  }
}

#ifdef __x86_64__
__attribute__((target_clones("avx2", "default")))
#endif
 int copyOut(const double* source, Address target,
                                                              int length) {
  double* __restrict out = reinterpret_cast<double*>(target);
  // Adding one to an exponent of all ones carries into the sign bit. Unlike isfinite, this
  // vectorizes.
  uint64_t carries = 0;
  for (int i = 0; i < length; i++) {
    uint64_t bits;
    std::memcpy(&bits, source + i, sizeof bits);
    carries |= (bits & 0x7ff0000000000000u) + 0x0010000000000000u;
    out[i] = source[i];
  }
  if (carries >> 63 == 0) return -1;
  int first = 0;
  while (std::isfinite(source[first])) first++;
  return first;
}

}  // namespace cycledg
