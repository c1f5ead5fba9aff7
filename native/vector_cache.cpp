// Ipopt allocates and frees dozens of long vectors in each iteration. malloc gives such blocks back
// to the kernel, and the page faults of getting them again cost up to a tenth of a solve. This
// library's own new[] therefore keeps freed blocks for as long as the thread is inside Ipopt.
#include "vector_cache.h"

#include <malloc.h>

#include <cstdlib>
#include <new>

namespace cycledg {
namespace {

constexpr size_t kSmallest = 32 << 10;
constexpr size_t kSlack = 4096 + 32;  // by which malloc may round a request up
constexpr int kCapacity = 48;

struct Cache {
  int users, count;
  void* blocks[kCapacity];
  size_t sizes[kCapacity];
};

thread_local Cache cache;

void* take(size_t size) {
  // The newest block is the likeliest to be in the processor's cache.
  for (int i = cache.count - 1; i >= 0; i--) {
    if (cache.sizes[i] >= size && cache.sizes[i] <= size + kSlack) {
      void* block = cache.blocks[i];
      for (cache.count--; i < cache.count; i++) {
        cache.blocks[i] = cache.blocks[i + 1];
        cache.sizes[i] = cache.sizes[i + 1];
      }
      return block;
    }
  }
  return nullptr;
}

void release(void* block) {
  const size_t size = malloc_usable_size(block);
  if (size < kSmallest || cache.users == 0 || cache.count == kCapacity) return std::free(block);
  cache.blocks[cache.count] = block;
  cache.sizes[cache.count++] = size;
}

}  // namespace

VectorCache::VectorCache() { cache.users++; }

VectorCache::~VectorCache() {
  if (--cache.users > 0) return;
  while (cache.count > 0) std::free(cache.blocks[--cache.count]);
}

}  // namespace cycledg

// exports.map keeps these from replacing any other library's.
void* operator new[](size_t size) {
  void* block = size >= cycledg::kSmallest ? cycledg::take(size) : nullptr;
  if (!block) block = std::malloc(size > 0 ? size : 1);
  if (!block) throw std::bad_alloc();
  return block;
}

void operator delete[](void* block) noexcept { cycledg::release(block); }

void operator delete[](void* block, size_t) noexcept { cycledg::release(block); }
